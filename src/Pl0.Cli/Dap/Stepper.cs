namespace Pl0.Cli.Dap;

/// <summary>How the client lets the program go on.</summary>
internal enum Move
{
    Continue,

    /// <summary>To the program's first line.</summary>
    Enter,
    In,
    Over,
    Out,
}

/// <summary>Carries out one move from where a session stands. If it is cancelled, it can be taken up again.</summary>
internal sealed class Stepper(Pl0Session session, Move move)
{
    /// <summary>Where a frame has its return address.</summary>
    private const int ReturnAddress = 2;

    // The stack grows upward, so a callee's frame has a greater base.
    private readonly int _startFrame = session.B;
    private readonly int _startLine = session.Location.Line;
    private int? _afterCall;

    /// <summary>The protocol's reason for the stop; null if the program has ended, or waits for its host.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public string? Run(CancellationToken token)
    {
        while ((move == Move.Continue ? session.Continue(token) : session.StepLine(token)) == SessionStatus.Paused)
        {
            if (HasArrived())
                return move == Move.Enter ? "entry" : "step";
            if (session.IsAtBreakpoint)
                return "breakpoint";
        }

        return null;
    }

    private bool HasArrived() => move switch
    {
        Move.Continue => false,
        Move.Over => IsPastLine(),
        Move.Out => session.B < _startFrame,
        _ => true,
    };

    // A step by line also stops where a call returns, in the middle of the line that is being stepped over.
    private bool IsPastLine()
    {
        if (session.B > _startFrame)
        {
            _afterCall ??= (int)session.ReadCell(session.B + ReturnAddress);
            return false;
        }

        bool isInLine = session.P == _afterCall && session.Location.Line == _startLine;
        _afterCall = null;
        return !isInLine;
    }
}
