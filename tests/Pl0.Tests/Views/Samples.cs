namespace Pl0.Tests.Views;

/// <summary>One program in each language, which between them use every kind of declaration and listing line.</summary>
internal static class Samples
{
    public const string Classic = """
        const step = 2;
        var n, sum;
        procedure down;
          var k;
          procedure add;
            begin sum := sum + k; call down end;
        begin
          k := n; n := n - step;
          if k > 0 then call add
        end;
        begin n := 3; call down; write(sum) end.
        """;

    private const string Pl0 = """
        const size = 3;
        var a[size], i;
        procedure bump(var x; by);
          function twice(n);
            twice := n * 2;
          x := x + twice(by);
        begin
          for i := 0 to size - 1 do bump(a[i], i);
          if odd a[1] then write('odd') else write('a; "b" = ', a[2])
        end.
        """;

    private const string Sw = """
        const half = 0.5;
        float x; bool big; var n[2];
        func scale(float f) { return f * half; }
        n[1] = 7;
        x = call scale(n[1]);
        big = x > 3;
        if big { print(x); } else { print(big); }
        """;

    private const string Tiny = """
        PROGRAM
        VAR N = 2, BITS
        BEGIN
          WHILE N > 0
            BITS = BITS | N
            N = N - 1
          ENDWHILE
          WRITE(BITS)
        END.
        """;

    public static Pl0Compilation Compile(Language language) =>
        Pl0Compiler.Default.WithLanguage(language).Compile(language switch { Language.Pl0 => Pl0, Language.Sw => Sw, _ => Tiny }, "/some/folder/sample");
}
