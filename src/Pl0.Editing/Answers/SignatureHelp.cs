namespace Pl0.Editing;

/// <summary>What a call that is being written takes.</summary>
public sealed class SignatureHelp
{
    internal SignatureHelp(IReadOnlyList<Signature> signatures, int activeSignature, int activeParameter) =>
        (Signatures, ActiveSignature, ActiveParameter) = (signatures, activeSignature, activeParameter);

    /// <summary>The forms of what is called. Only a built-in function has more than one.</summary>
    public IReadOnlyList<Signature> Signatures { get; }

    /// <summary>The index of the form that fits the arguments best.</summary>
    public int ActiveSignature { get; }

    /// <summary>How many arguments stand before the offset. It may exceed the number of parameters.</summary>
    public int ActiveParameter { get; }
}

/// <summary>The heading of something that can be called.</summary>
public sealed class Signature
{
    internal Signature(string label, IReadOnlyList<TextSpan> parameters) => (Label, Parameters) = (label, parameters);

    /// <summary>Such as <c>function gcd(a: integer, b: integer): integer</c>.</summary>
    public string Label { get; }

    /// <summary>Where each parameter stands in the label.</summary>
    public IReadOnlyList<TextSpan> Parameters { get; }
}
