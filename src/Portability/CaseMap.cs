using System.Text;

namespace Pl0;

/// <summary>Changes the case of letters, the same in every culture and on every platform.</summary>
[Microsoft.CodeAnalysis.Embedded]
internal static class CaseMap
{
    public static string Upper(string text) => Ascii.IsValid(text) ? text.ToUpperInvariant() : Map(text, CaseTable.ToCapital);

    public static string Lower(string text) => Ascii.IsValid(text) ? text.ToLowerInvariant() : Map(text, CaseTable.ToSmall);

    // The two cases of a surrogate pair differ only in its second half.
    private static string Map(string text, char[] flips) => string.Create(text.Length, (text, flips), static (mapped, job) =>
    {
        for (int i = 0; i < mapped.Length; i++)
        {
            char c = job.text[i];
            int code = i > 0 && char.IsSurrogatePair(job.text[i - 1], c) ? char.ConvertToUtf32(job.text[i - 1], c) : c;
            mapped[i] = code < job.flips.Length ? (char)(c ^ job.flips[code]) : c;
        }
    });
}
