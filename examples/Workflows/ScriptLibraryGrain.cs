using Pl0;

namespace Workflows;

/// <summary>Keeps the image of every version beside the saves: a save restores only on the script that made it.</summary>
public sealed class ScriptLibraryGrain([PersistentState("images")] IPersistentState<List<byte[]>> images)
    : Grain, IScriptLibrary
{
    public async Task<string[]> Publish(string source)
    {
        Pl0Compilation compilation = Scripts.Compiler.Compile(source, "approval.pl0");
        if (!compilation.Success)
            return [.. compilation.Diagnostics.Select(diagnostic => diagnostic.ToString())];

        byte[] image = compilation.ToScript().ToImage();
        if (images.State is [.., var latest] && latest.SequenceEqual(image))
            return [];

        try
        {
            images.State.Add(image);
            await images.WriteStateAsync();
            return [];
        }
        catch
        {
            // No workflow may move to an image that was not stored.
            DeactivateOnIdle();
            throw;
        }
    }

    public Task<int> GetLatestVersion() => images.State.Count > 0
        ? Task.FromResult(images.State.Count)
        : throw new InvalidOperationException("No script has been published.");

    public Task<byte[]> GetImage(int version) => Task.FromResult(images.State[version - 1]);
}
