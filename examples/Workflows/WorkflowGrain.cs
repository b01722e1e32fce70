using Pl0;

namespace Workflows;

[GenerateSerializer]
public sealed class WorkflowState
{
    /// <summary>The version whose image restores <see cref="Session"/>.</summary>
    [Id(0)]
    public int ScriptVersion { get; set; }

    [Id(1)]
    public byte[] Session { get; set; } = [];
}

/// <summary>Holds one session, and stores it at each request, so that any silo can go on from there.</summary>
public sealed class WorkflowGrain([PersistentState("workflow")] IPersistentState<WorkflowState> stored, Scripts scripts)
    : Grain, IWorkflow
{
    private Pl0Session? _session;

    private Pl0Session Session => _session ?? throw new InvalidOperationException("The workflow has not started.");

    private Question? Question => Session.Status == SessionStatus.WaitingForHost
        ? new Question(Session.Request.Id, Session.Request.GetArgument<string>(0))
        : null;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        if (stored.State.ScriptVersion != 0)
            _session = (await scripts.NewRun(stored.State.ScriptVersion)).Restore(stored.State.Session);
    }

    public async Task<Progress> Start(decimal amount)
    {
        if (_session is null)
        {
            int version = await scripts.GetLatestVersion();
            await RunAndStore((await scripts.NewRun(version)).WithValue("amount", amount).Start(), version);
        }

        return await GetProgress();
    }

    public async Task<Progress> Answer(long questionId, string name)
    {
        // The request's Id is part of the saved session. So an answer and the proof that it was applied are stored
        // in one write, and a call that arrives again, on any silo, finds that its question is no longer open.
        if (Question?.Id == questionId)
        {
            (Pl0Session session, int version) = await AdoptLatestScript();
            session.Resume(session.Request, name);
            await RunAndStore(session, version);
        }

        return await GetProgress();
    }

    public Task<Progress> GetProgress() =>
        Task.FromResult(new Progress(Question, Session.GetValue<string>("history"), stored.State.ScriptVersion));

    /// <summary>The session on the latest script, or as it is if moving would lose its place or a variable.</summary>
    private async Task<(Pl0Session Session, int Version)> AdoptLatestScript()
    {
        int latest = await scripts.GetLatestVersion();
        if (latest != stored.State.ScriptVersion
            && (await scripts.NewRun(latest)).Adopt(Session) is { KeptPosition: true, LostVariables: [] } adoption)
        {
            return (adoption.Session, latest);
        }

        return (Session, stored.State.ScriptVersion);
    }

    private async Task RunAndStore(Pl0Session session, int version)
    {
        try
        {
            if (session.Continue() is not (SessionStatus.WaitingForHost or SessionStatus.Completed))
                throw new InvalidOperationException($"The script stopped: {session.Fault?.ToString() ?? "it reads input"}");

            stored.State = new WorkflowState { ScriptVersion = version, Session = session.Save() };
            await stored.WriteStateAsync();
            _session = session;
        }
        catch
        {
            // Memory may be ahead of storage now. The next call activates the grain anew, from what was stored.
            DeactivateOnIdle();
            throw;
        }
    }
}
