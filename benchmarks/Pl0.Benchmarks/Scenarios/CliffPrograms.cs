namespace Pl0.Benchmarks.Scenarios;

/// <summary>The shapes on which a compiler can stall, or lose to the interpreter. Most are too long to keep as files.</summary>
internal static class CliffPrograms
{
    public static Cliff[] All { get; } =
    [
        new("minus-one", -Sum(5_000_000), MinusOne),
        new("many-stops", 4_500 * Sum(1_999), ManyStops),
        new("dead-branch", 5_000_000, DeadBranch),
        new("cold-callees", 300_000, ColdCallees),
        new("wide-case", 20_000 * 3 * Sum(99), WideCase),
        new("short-path", Sum(2_000_000), ShortPath),
        new("late-branch", 300_000 * Sum(7), LateBranch),
        new("deep-host-call", 300 * (2_000 + Sum(1_000)), DeepHostCall),
        new("deep-slices", 30 * Sum(50_000), DeepRecursion) { Slice = 1_000 },
        new("deep-timeout", 30 * Sum(50_000), DeepRecursion) { Limits = RunLimits.Default with { Timeout = TimeSpan.FromMinutes(1) } },
    ];

    /// <summary>A piece of text for each number from 0 to below <paramref name="count"/>.</summary>
    public static string Repeat(int count, Func<int, string> piece, string separator = ";\n") =>
        string.Join(separator, Enumerable.Range(0, count).Select(piece));

    public static long Sum(long upTo) => upTo * (upTo + 1) / 2;

    // The one divisor with which a division can overflow.
    private static string MinusOne() => "var i, s, d; begin d := -1; for i := 1 to 5000000 do s := s + i / d; write(s) end.";

    // The same, at 2,000 places of one loop.
    private static string ManyStops() => $"""
        var i, s, d;
        begin
          d := -1;
          for i := 1 to 4500 do begin {Repeat(2_000, k => $"if i / d < 0 then s := s + {k}")} end;
          write(s)
        end.
        """;

    // A hot loop around a long branch that is never taken.
    private static string DeadBranch() => $"""
        var i, s, debug;
        begin
          for i := 1 to 5000000 do
          begin
            if debug = 1 then begin {Repeat(200, k => $"s := s + i * {k}")} end;
            s := s + 1
          end;
          write(s)
        end.
        """;

    // A short hot loop with large callees that never run, and would take far longer to compile than it does to run.
    private static string ColdCallees()
    {
        string procedures = Repeat(12, p => $"""
            procedure p{p}(var r); var k, m;
            begin
              for k := 1 to s do for m := 1 to s do for i := 1 to s do begin {Repeat(119, k => $"v{k} := v{k + 1}")} end;
              {Repeat(100, _ => "r := r")}
            end
            """);
        return $"""
            var i, s, passes, {Repeat(120, k => $"v{k}", ", ")};
            {procedures};
            begin
              for i := 1 to 300000 do
                if i < 0 then begin {Repeat(12, p => $"p{p}(v{p})")}; {Repeat(120, k => $"p0(v{k})")} end
                else passes := passes + 1;
              write(passes)
            end.
            """;
    }

    // A case of 100 arms, all of them hot.
    private static string WideCase() => $"""
        var i, s, t;
        begin
          for i := 1 to 2000000 do
            case i * 37 mod 100 of {Repeat(100, k => $"{k}: begin s += {k}; t += {2 * k} end")} end;
          write(s + t)
        end.
        """;

    // A long function that always returns from its first line.
    private static string ShortPath() => $"""
        var i, s;
        function settle(amount);
          var fee;
        begin
          if amount > 0 then return amount;
          {Repeat(600, k => $"if amount mod {k + 2} = 0 then fee := fee + amount * {k}")};
          return fee
        end;
        begin
          for i := 1 to 2000000 do s += settle(i);
          write(s)
        end.
        """;

    // Eight branches of one loop, each of which is first taken when the one before has long been hot.
    private static string LateBranch() => $"""
        var i, phase, s;
        {Repeat(8, k => $"procedure work{k}; var j; for j := 1 to {k} do s += 1")};
        begin
          for i := 0 to 2399999 do
          begin
            phase := i / 300000;
            {Repeat(8, k => $"if phase = {k} then work{k}")}
          end;
          write(s)
        end.
        """;

    private static string DeepHostCall() => """
        var pass, s;
        function descend(depth);
          var i, sum;
        begin
          if depth > 0 then return descend(depth - 1) + 1;
          for i := 1 to 1000 do sum := add(sum, i);
          return sum
        end;
        begin
          for pass := 1 to 300 do s += descend(2000);
          write(s)
        end.
        """;

    // Whatever stops the engine finds tens of thousands of frames in progress.
    private static string DeepRecursion() => """
        var pass, s;
        function sum(n);
          if n = 0 then return 0 else return sum(n - 1) + n;
        begin
          for pass := 1 to 30 do s += sum(50000);
          write(s)
        end.
        """;
}
