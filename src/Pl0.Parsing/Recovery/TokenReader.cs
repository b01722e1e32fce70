using System.Text;
using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The lowest layer of every parser: it moves through the tokens, and decides which errors are worth reporting.</summary>
/// <remarks>
/// After an error the parser is out of step, and what it then trips over is most likely the same mistake. So each error resets a count of
/// confidence, each token that fits raises it, and a further error is reported only once it is high enough.
/// </remarks>
internal abstract class TokenReader
{
    private const int ConfidenceForNextLine = 2;
    private const int ConfidenceForSameLine = 12;
    private const int ConfidenceFromSeparator = 8;
    private const int ConfidenceFromPhrase = 3;
    private const int NoDamage = -1;
    private const int FarDistance = 100;

    private static readonly TokenSet Separators = TokenSet.Of(TokenKind.Semicolon, TokenKind.Then, TokenKind.Do, TokenKind.LeftBrace, TokenKind.RightBrace);

    private Lexeme _current;
    private Lexeme _previous;
    private Dictionary<int, Lexeme>? _farTokens;
    private int _lineOfError;
    private int _confidence = ConfidenceForSameLine;
    private int _phraseStart;
    private int _earlierPhraseStart;
    private int _damageStart = NoDamage;
    private bool _startedPhrase;
    private bool _watchesEncoding;

    protected TokenReader(SourceText source, Language language, CompileLimits limits)
    {
        (Source, Language, Limits) = (source, language, limits);
        Lexer = Lexer.For(source.Size > limits.MaxSourceSize ? SourceText.From("", source.Name) : source, Spellings.Of(language));
        Mistakes = new DiagnosticBag(source, limits.MaxErrors);
        _watchesEncoding = source.Decoding is Decoding.UnknownCodePage or Decoding.Lossy;
    }

    protected SourceText Source { get; }

    protected Language Language { get; }

    protected CompileLimits Limits { get; }

    protected Lexer Lexer { get; }

    protected DiagnosticBag Mistakes { get; }

    protected Damage Damage { get; } = new();

    protected ref readonly Lexeme Current => ref _current;

    protected ref readonly Lexeme Previous => ref _previous;

    protected bool StartsLine => Source.LineOf(_previous.Start) < Source.LineOf(_current.Start);

    /// <summary>The messages about the current place, whatever the confidence.</summary>
    protected SyntaxErrors Report => new(Mistakes, Source, Language, _previous, _current);

    private bool IsConfident => !Damage.IsCutShort && (_confidence >= ConfidenceForSameLine
        || (_confidence >= ConfidenceForNextLine + ConfidenceFromPhrase && Source.LineOf(_previous.Start) > _lineOfError));

    protected bool At(TokenKind kind) => _current.Kind == kind;

    protected bool At(TokenSet kinds) => kinds.Contains(_current.Kind);

    protected Lexeme Peek() => After(_current);

    /// <summary>Looks ahead. Every open rule may look at the same token, so one that was costly to reach is remembered.</summary>
    protected Lexeme After(in Lexeme token)
    {
        if (_farTokens is not null && _farTokens.TryGetValue(token.End, out Lexeme next))
            return next;
        next = Lexer.Scan(token.End);
        if (next.End - token.End > FarDistance)
            (_farTokens ??= []).Add(token.End, next);
        return next;
    }

    protected void Advance()
    {
        // Tokens alone stop one short, so that a phrase has at most one error on a line.
        if (_confidence < ConfidenceForSameLine)
            _confidence = Math.Min(_confidence + (At(Separators) ? ConfidenceFromSeparator : 1), ConfidenceForSameLine - (_startedPhrase ? 0 : 1));
        _previous = _current;
        MoveTo(_current.End);
    }

    protected bool Accept(TokenKind kind)
    {
        if (!At(kind))
            return false;
        Advance();
        return true;
    }

    /// <summary>Passes over a token that fits nowhere.</summary>
    protected void Skip()
    {
        DoubtName(_current);
        _lineOfError = Source.LineOf(_current.Start);
        Advance();
        _confidence = 0;
    }

    /// <summary>Takes the current token as the one that its author must have meant.</summary>
    protected void ReadAs(TokenKind kind) => _current = _current with { Kind = kind };

    /// <summary>Notes that a statement, a declaration or a condition starts here. An error damages the phrase that it is in.</summary>
    protected void BeginPhrase()
    {
        if (_confidence < ConfidenceForSameLine)
            (_confidence, _startedPhrase) = (_confidence + ConfidenceFromPhrase, true);

        // What starts in the middle of a broken line may be only a fragment of the broken phrase.
        if (_damageStart != NoDamage && (Separators.Contains(_previous.Kind) || StartsLine))
            EndDamage(_current.Start);
        (_earlierPhraseStart, _phraseStart) = (_phraseStart, _current.Start);
    }

    /// <summary>Notes an error whose mending is a guess. Gives the messages, or null if the error only follows from an earlier one.</summary>
    protected SyntaxErrors? Complain()
    {
        Damage.Guesses++;
        return ComplainOfPhrase();
    }

    /// <summary>Notes an error that spoils its own phrase, but leaves no doubt where the next one starts.</summary>
    protected SyntaxErrors? ComplainOfPhrase()
    {
        bool startsLine = StartsLine;
        DoubtName(_previous);
        if (!startsLine)
            DoubtName(_current);

        // An error at the very start of a phrase may mean that the one before it was ended too early.
        if (_damageStart == NoDamage)
            _damageStart = _current.Start == _phraseStart && !startsLine ? _earlierPhraseStart : _phraseStart;
        return ComplainAndMend();
    }

    /// <summary>Notes an error that the caller mends for certain, so that the rest of the phrase is still checked.</summary>
    protected SyntaxErrors? ComplainAndMend()
    {
        if (Mistakes.IsFull)
            Abandon();
        bool isNew = IsConfident;
        (_confidence, _startedPhrase, _lineOfError) = (Damage.StructureIsInDoubt ? 0 : 1, false, Source.LineOf(_previous.Start));
        return isNew ? Report : null;
    }

    /// <summary>Notes a misspelt keyword, which the caller mends. That is wrong wherever the parser stands, unless its blocks are in doubt.</summary>
    protected SyntaxErrors? ComplainOfSpelling()
    {
        if (!Damage.StructureIsInDoubt)
            _confidence = ConfidenceForSameLine;
        return ComplainAndMend();
    }

    /// <summary>Notes that blocks do not balance. An earlier guess may be the cause, however far back, so then nothing is reported.</summary>
    protected SyntaxErrors? ComplainOfStructure()
    {
        bool isExplained = Damage.StructureIsInDoubt;
        SyntaxErrors? errors = Complain();
        Damage.IsUnbalanced = true;
        _lineOfError = Source.LineOf(_current.Start);
        return isExplained ? null : errors;
    }

    /// <summary>The messages for a warning about the layout of blocks, which is not given where an error may be its cause.</summary>
    protected SyntaxErrors? Warn() => IsConfident && !Damage.StructureIsInDoubt ? Report : null;

    /// <summary>Gives up on the rest of the source. Every rule then meets the end of the file, and returns without a word.</summary>
    protected void Abandon()
    {
        if (_damageStart == NoDamage)
            _damageStart = _phraseStart;
        Damage.IsCutShort = Damage.IsUnbalanced = true;
        Damage.Guesses++;
        _current = new Lexeme(TokenKind.EndOfFile, Source.Text.Length, Source.Text.Length, 0);
    }

    /// <summary>Closes the stretch that an error has damaged, if one is open.</summary>
    protected void EndDamage(int end)
    {
        if (_damageStart != NoDamage)
            Damage.Add(_damageStart, end);
        _damageStart = NoDamage;
    }

    /// <summary>Ends the program at the current '.', without taking what follows as tokens of it.</summary>
    protected void AcceptFinalPeriod()
    {
        (_previous, _current) = (_current, Peek());
        if (!At(TokenKind.EndOfFile))
            Warn()?.TextAfterEnd();
    }

    protected void MoveTo(int offset)
    {
        Lexer.Scan(offset, out _current);
        if (_current.Kind is >= TokenKind.Stray and <= TokenKind.UnclosedText || _watchesEncoding)
            ScreenToken();
    }

    /// <summary>Reports what the lexer marked as bad, so that no rule of a grammar ever sees it.</summary>
    private void ScreenToken()
    {
        while (At(TokenKind.Stray))
        {
            ComplainOfToken()?.Stray();
            _current = Peek();
        }

        if (At(TokenKind.UnclosedComment))
        {
            Report.CommentNotClosed();
            Abandon();
        }
        else if (At(TokenKind.UnclosedText))
        {
            ComplainOfToken()?.TextNotClosed();
            if (!Damage.IsCutShort)
                ReadAs(TokenKind.Text);
        }
        else if (_watchesEncoding && (At(TokenKind.Name) || At(TokenKind.Text)) && HoldsUndecodedBytes(Source.Slice(_current.Span)))
        {
            Report.UndecodedBytes();
            _watchesEncoding = false;
        }
    }

    // A bad token is wrong wherever the parser stands, so the first on a line is always reported.
    private SyntaxErrors? ComplainOfToken()
    {
        int line = Source.LineOf(_current.Start);
        if (line > _lineOfError)
            _confidence = ConfidenceForSameLine;
        SyntaxErrors? errors = Complain();
        _lineOfError = line;
        return errors;
    }

    private bool HoldsUndecodedBytes(ReadOnlySpan<char> text) => Source.Decoding == Decoding.Lossy ? text.Contains('\uFFFD') : !Ascii.IsValid(text);

    private void DoubtName(in Lexeme token)
    {
        if (token.IsWord)
            Damage.Doubt(Lexer.Names.Folded(token.Value));
    }
}
