namespace Pl0;

/// <summary>What <see cref="Pl0Run.Adopt"/> made of a session of another script.</summary>
public sealed class Adoption
{
    internal Adoption(Pl0Session session, bool keptPosition, IReadOnlyList<string> lostVariables) =>
        (Session, KeptPosition, LostVariables) = (session, keptPosition, lostVariables);

    /// <summary>The new session.</summary>
    public Pl0Session Session { get; }

    /// <summary>
    /// Whether it stands where the old one stood, with the same locals and request. If not, it is
    /// <see cref="SessionStatus.Completed"/>: its main block does not run again, and its routines can be called.
    /// </summary>
    public bool KeptPosition { get; }

    /// <summary>
    /// The old session's globals that the new script lacks, or has with another type, in the order of their
    /// declaration.
    /// </summary>
    public IReadOnlyList<string> LostVariables { get; }
}
