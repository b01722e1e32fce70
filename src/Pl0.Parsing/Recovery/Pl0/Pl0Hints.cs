using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>Notices what is correct here but means something else in other courses, and gives a hint for it.</summary>
internal sealed class Pl0Hints(ParseContext context)
{
    private bool _knowsOfEscapes = context.Has(Dialect.Escapes);
    private bool _knowsOfWrite = context.Has(Dialect.PascalWrite);
    private Lexeme? _firstWrite;
    private Lexeme? _firstWriteLine;
    private int _endOfLastSigns;

    private TokenReader Tokens => context.Tokens;

    public void NoteString()
    {
        if (_knowsOfEscapes || Tokens.TextOf(Tokens.Current).IndexOf(@"\n") is not (>= 0 and int offset))
            return;
        _knowsOfEscapes = true;
        context.Errors.Report.NoEscape(new TextSpan(Tokens.Current.Start + offset, 2));
    }

    public void NoteOutputWord()
    {
        if (_knowsOfWrite || !Tokens.At(TokenKind.Write))
            return;
        string word = Tokens.SpellingOf(Tokens.Current);
        if (word == "write")
            _firstWrite ??= Tokens.Current;
        else if (word == "writeln")
            _firstWriteLine ??= Tokens.Current;

        if (_firstWrite is not { } write || _firstWriteLine is not { } writeLine)
            return;
        _knowsOfWrite = true;
        if (!context.Names.Exists(write) && !context.Names.Exists(writeLine))
            context.Errors.Report.WriteEndsLine(write.Span);
    }

    /// <summary>At an empty statement, which may be a block as C has it.</summary>
    public void NoteEmptyStatement()
    {
        if (Tokens.Previous.Kind is not (TokenKind.Then or TokenKind.Else or TokenKind.Do))
            return;
        ReadOnlySpan<char> gap =
            context.Source.Slice(TextSpan.FromBounds(Tokens.Previous.End, Tokens.Current.Start)).TrimStart();
        if (gap is ['{', ..] && (gap.IndexOfAny("=;(") >= 0 || gap.IndexOf("return") >= 0))
            context.Errors.Report.BracesAreNoBlock(new TextSpan(Tokens.Current.Start - gap.Length, 1));
    }

    /// <summary>At two equal signs after a place.</summary>
    public void NoteSignsAfter(Mark place)
    {
        if (Tokens.Previous.End == Tokens.Current.Start && context.Names.MayBeVariable(context.Lexer.Scan(place.Start)))
            TwoSigns(Tokens.Current.Start, Tokens.Peek().End);
    }

    /// <summary>At the sign of a factor, which may be the second of two before a variable.</summary>
    public void NoteSign()
    {
        if (Tokens.Previous.Kind == Tokens.Current.Kind && Tokens.Previous.End == Tokens.Current.Start
            && Tokens.IsFollowedBy(Tokens.Current, TokenSet.Words) && context.Names.MayBeVariable(Tokens.Peek()))
            TwoSigns(Tokens.Previous.Start, Tokens.Current.End);
    }

    private void TwoSigns(int start, int end)
    {
        if (start < _endOfLastSigns || context.Has(Dialect.Increments))
            return;
        _endOfLastSigns = end;
        context.Errors.Report.TwoSigns(TextSpan.FromBounds(start, end));
    }
}
