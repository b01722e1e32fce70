namespace Workflows;

/// <summary>One expense on its way to being paid. Every call may be repeated without harm.</summary>
public interface IWorkflow : IGrainWithGuidKey
{
    /// <summary>Runs the latest script up to its first question, unless the workflow has started already.</summary>
    Task<Progress> Start(decimal amount);

    /// <summary>Signs with a name, or refuses with none. An answer to a question that is not open is ignored.</summary>
    Task<Progress> Answer(long questionId, string name);

    Task<Progress> GetProgress();
}

/// <summary>Every version of the script, numbered from 1. The one library has the key 0.</summary>
public interface IScriptLibrary : IGrainWithIntegerKey
{
    /// <summary>Makes this the latest version, or gives its errors and changes nothing.</summary>
    Task<string[]> Publish(string source);

    Task<int> GetLatestVersion();

    Task<byte[]> GetImage(int version);
}

/// <summary>Where a workflow stands. It has finished if there is no question.</summary>
[GenerateSerializer, Immutable]
public sealed record Progress(Question? Question, string History, int ScriptVersion);

[GenerateSerializer, Immutable]
public sealed record Question(long Id, string Role);
