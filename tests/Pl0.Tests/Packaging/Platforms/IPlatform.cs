namespace Pl0.Tests.Packaging.Platforms;

/// <summary>A runtime on which <see cref="Probe"/> runs, built against the packages.</summary>
internal interface IPlatform : IDisposable
{
    Task<string> Answer(string line);
}
