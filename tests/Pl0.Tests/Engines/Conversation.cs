using Pl0.Tests.Generation;

namespace Pl0.Tests.Engines;

/// <summary>
/// Plays the host of a generated program to its end: answers its requests, and calls and begins its routines meanwhile.
/// </summary>
internal sealed class Conversation(GeneratedProgram program, Pl0Session session)
{
    // Each handler has a step limit of its own, and its requests and pauses bring more handlers.
    private const int MostEventsAmidPauses = 15;

    private readonly List<string> _dialogue = [];
    private long _pauses;
    private int _events;

    public Pl0Session Session { get; private set; } = session;

    /// <summary>
    /// Gives the session to go on with, each time it is found waiting: at a new request, and after each interruption of
    /// it.
    /// </summary>
    public Func<Pl0Session, Pl0Session> AtRequest { get; init; } = same => same;

    /// <summary>Gives the session to go on with after each slice that leaves it paused.</summary>
    public Func<Pl0Session, Pl0Session> AtPause { get; init; } = same => same;

    /// <summary>The steps of a slice.</summary>
    public long Slice { get; init; } = long.MaxValue;

    /// <summary>Whether pauses are interrupted too. The reference evaluator knows nothing of those.</summary>
    public bool InterruptsPauses { get; init; }

    /// <summary>The most handlers that were in progress at once.</summary>
    public int DeepestNesting { get; private set; }

    /// <summary>Gives what passed between the two.</summary>
    public string[] Play()
    {
        RunToEnd(nesting: 0);
        return [.. _dialogue];
    }

    // Runs the main block, or the handler that was begun last.
    private void RunToEnd(int nesting)
    {
        DeepestNesting = Math.Max(DeepestNesting, nesting);
        while (Session.Advance(Slice) is var status && Session.EndedHandler is null)
        {
            if (status == SessionStatus.WaitingForHost)
                Answer(nesting);
            else if (status == SessionStatus.Paused)
                Pause(nesting);
            else
                return;
        }
    }

    private void Pause(int nesting)
    {
        Session = AtPause(Session);
        if (InterruptsPauses)
            Interrupt(++_pauses, nesting, AtPause);
    }

    private void Answer(int nesting)
    {
        // The request that was first seen must still be good for an answer after all that follows.
        HostRequest request = Session.Request;
        Session = AtRequest(Session);
        object argument = Session.Request.GetArgument<object>(0);
        _dialogue.Add(GeneratedHost.Line($"{Session.Request.Id} {Session.Request.Name}", argument));
        Interrupt(request.Id, nesting, AtRequest);

        if (GeneratedHost.Answer(request.Name, request.Id, Session.Request.GetArgument<object>(0)) is { } answer)
            Session.Resume(request, answer);
        else
            Session.Resume(request);
    }

    private void Interrupt(long moment, int nesting, Func<Pl0Session, Pl0Session> afterEach)
    {
        foreach (HostEvent each in program.EventsAt(moment, nesting).TakeWhile(_ => !InterruptsPauses || ++_events <= MostEventsAmidPauses))
        {
            _dialogue.Add(GeneratedHost.Line(each.Routine, each.IsBegun ? Begin(each, nesting) : Call(each)));
            Session = afterEach(Session);
        }
    }

    private object Begin(HostEvent handler, int nesting)
    {
        Session.Begin(handler.Routine, handler.Arguments);
        RunToEnd(nesting + 1);
        HandlerResult ended = Session.EndedHandler;
        return ended.Fault?.Kind ?? (handler.IsFunction ? ended.GetResult<object>() : null);
    }

    private object Call(HostEvent call)
    {
        try
        {
            return Session.Call<object>(call.Routine, call.Arguments);
        }
        catch (Pl0RuntimeException failure)
        {
            return failure.Fault.Kind;
        }
    }
}
