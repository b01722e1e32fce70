namespace Pl0;

/// <summary>How much a source may ask of the compiler. Passing a limit gives a diagnostic that names it.</summary>
/// <remarks>The <c>With…</c> methods are for C# before version 9, which has no <c>with</c>.</remarks>
public sealed record CompileLimits
{
    /// <summary>16 MiB of source, 500 levels of nesting and 100 errors.</summary>
    public static CompileLimits Default { get; } = new();

    /// <summary>
    /// For text that anybody may have written: 64 KiB of source, 100 levels of nesting and 20 errors.
    /// </summary>
    public static CompileLimits Untrusted { get; } =
        new() { MaxSourceSize = 64 * 1024, MaxNesting = 100, MaxErrors = 20 };

    /// <summary>The largest source: bytes of a file, or characters of a string.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int MaxSourceSize { get; init => field = Positive(value); } = 16 * 1024 * 1024;

    /// <summary>How deep routines and statements may nest, and how deep the brackets of one expression may.</summary>
    /// <remarks>
    /// Flat chains such as <c>a + b + c</c> and <c>else if</c> are no nesting. Values above 250,000 act as 250,000.
    /// </remarks>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int MaxNesting { get; init => field = Positive(value); } = 500;

    /// <summary>
    /// How many errors are reported, and how many warnings. One more diagnostic then says that the list was cut.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not positive.</exception>
    public int MaxErrors { get; init => field = Positive(value); } = 100;

    /// <summary>A copy with another <see cref="MaxSourceSize"/>.</summary>
    public CompileLimits WithMaxSourceSize(int value) => this with { MaxSourceSize = value };

    /// <summary>A copy with another <see cref="MaxNesting"/>.</summary>
    public CompileLimits WithMaxNesting(int value) => this with { MaxNesting = value };

    /// <summary>A copy with another <see cref="MaxErrors"/>.</summary>
    public CompileLimits WithMaxErrors(int value) => this with { MaxErrors = value };

    private static int Positive(int value)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
        return value;
    }
}
