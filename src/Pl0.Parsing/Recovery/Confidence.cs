using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>How sure the parser is that it is in step with the program.</summary>
/// <remarks>
/// After an error it is out of step, and what it then trips over is most likely the same mistake. So each error resets
/// a count, each token that fits raises it, and a further error is reported only once it is high enough.
/// </remarks>
internal sealed class Confidence
{
    /// <summary>The symbols after which a new phrase starts.</summary>
    public static readonly TokenSet Separators = TokenSet.Of(
        TokenKind.Semicolon, TokenKind.Then, TokenKind.Do, TokenKind.LeftBrace, TokenKind.RightBrace);

    private const int GainFromSeparator = 8;
    private const int GainFromPhrase = 3;
    private const int EnoughForNextLine = GainFromPhrase + 2;
    private const int Full = 12;

    private int _count = Full;
    private bool _startedPhrase;

    /// <summary>Whether an error is worth reporting even on the line of the last one.</summary>
    public bool IsFull => _count >= Full;

    /// <summary>Whether an error is worth reporting on a later line.</summary>
    public bool IsFair => _count >= EnoughForNextLine;

    public void NoteToken(TokenKind kind)
    {
        if (IsFull)
            return;

        // Tokens alone stop one short, so that a phrase has at most one error on a line.
        int gain = Separators.Contains(kind) ? GainFromSeparator : 1;
        _count = Math.Min(_count + gain, _startedPhrase ? Full : Full - 1);
    }

    public void NotePhrase()
    {
        if (!IsFull)
            (_count, _startedPhrase) = (_count + GainFromPhrase, true);
    }

    public void NoteError(bool isGuessing) => (_count, _startedPhrase) = (isGuessing ? 0 : 1, false);

    public void NoteSkip() => _count = 0;

    /// <summary>For a mistake that is one wherever the parser stands.</summary>
    public void Restore() => _count = Full;
}
