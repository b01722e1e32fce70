namespace Pl0.Cli.Files;

/// <summary>The three forms that a program comes in.</summary>
internal enum FileKind
{
    Source,
    Listing,
    Image,
}
