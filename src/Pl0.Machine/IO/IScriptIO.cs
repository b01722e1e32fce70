namespace Pl0;

/// <summary>All of a script's input and output. Give your own to <see cref="Pl0Run.WithIO"/>.</summary>
/// <remarks>
/// The methods are called on the thread that runs the script, one at a time. An exception from any of them ends the run with a
/// <see cref="FaultKind.HostError"/>. Reals and bools occur only in SW; unless you implement their methods, writing one
/// writes its text, and reading one is a fault.
/// </remarks>
public interface IScriptIO
{
    /// <summary>Writes an integer: <c>OPR 0 14</c>.</summary>
    void WriteInteger(long value);

    /// <summary>Ends the line: <c>OPR 0 15</c>.</summary>
    void EndLine();

    /// <summary>Reads an integer: <c>OPR 0 16</c>.</summary>
    long ReadInteger();

    /// <summary>Writes a string of the program.</summary>
    void WriteText(string text);

    /// <summary>Writes a real.</summary>
    void WriteReal(double value) => WriteText(new Pl0Value(value).ToString());

    /// <summary>Writes a bool.</summary>
    void WriteBoolean(bool value) => WriteText(new Pl0Value(value).ToString());

    /// <summary>Reads a real, which must be finite.</summary>
    double ReadReal() => throw new NotSupportedException($"{GetType().Name} does not implement {nameof(ReadReal)}.");

    /// <summary>Reads a bool.</summary>
    bool ReadBoolean() => throw new NotSupportedException($"{GetType().Name} does not implement {nameof(ReadBoolean)}.");
}
