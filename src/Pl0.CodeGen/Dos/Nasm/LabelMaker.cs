using static System.FormattableString;

namespace Pl0.CodeGen.Dos;

/// <summary>
/// Makes labels from a program's names. Their prefixes begin no word of NASM's and no label of the run-time routines.
/// </summary>
internal sealed class LabelMaker
{
    private readonly Dictionary<string, int> _uses = new(StringComparer.Ordinal);

    public string ForVariable(string name) => Make("v_", name);

    public string ForRoutine(string name) => Make("r_", name);

    public string ForText() => Make("s_", "text");

    private string Make(string prefix, string name)
    {
        string label = prefix + NasmText.Identifier(name);
        int use = _uses[label] = _uses.GetValueOrDefault(label) + 1;

        // No identifier holds an @, so a numbered label cannot be another name's.
        return use == 1 ? label : Invariant($"{label}@{use}");
    }
}
