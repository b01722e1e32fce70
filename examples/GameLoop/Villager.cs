using Pl0;

namespace GameLoop;

/// <summary>A character, and the session that is its mind.</summary>
internal sealed class Villager(string name, int patience)
{
    // However a script is written, this bounds its share of a frame.
    private const int StepsPerFrame = 100;

    public string Name => name;

    public int Patience => patience;

    public Pl0Session Mind { get; set; } = null!;

    /// <summary>The frame in which to answer each open request, by its Id. A handler's can interrupt another.</summary>
    public Dictionary<long, long> Due { get; init; } = [];

    public void Update(long frame)
    {
        if (Mind.Status == SessionStatus.WaitingForHost && Due[Mind.Request.Id] <= frame)
        {
            HostRequest request = Mind.Request;
            Due.Remove(request.Id);
            if (request.Name == "ask")
                Mind.Resume(request, true); // The player is generous.
            else
                Mind.Resume(request);
        }

        if (Mind.Advance(StepsPerFrame) == SessionStatus.WaitingForHost)
        {
            // After a handler, this is the request that it interrupted, which keeps its frame.
            HostRequest request = Mind.Request;
            Due.TryAdd(request.Id, frame + (request.Name == "wait" ? request.GetArgument<long>(0) : 2));
        }
    }
}
