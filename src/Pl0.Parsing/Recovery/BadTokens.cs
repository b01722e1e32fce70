using System.Text;
using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>Reports what the lexer marked as bad, so that no rule of a grammar ever sees it.</summary>
internal struct BadTokens(ParseContext context)
{
    private bool _watchesEncoding = context.Source.Decoding is Decoding.UnknownCodePage or Decoding.Lossy;

    private readonly TokenReader Tokens => context.Tokens;

    private readonly ErrorReporter Errors => context.Errors;

    public readonly bool Suspects(TokenKind kind) =>
        kind is >= TokenKind.Stray and <= TokenKind.UnclosedText || _watchesEncoding;

    /// <summary>Leaves the reader on a good token.</summary>
    public void Screen()
    {
        bool isPl0 = context.Grammar.Language == Language.Pl0;
        while (Tokens.At(TokenKind.Stray) && !(isPl0 && new Pl0ForeignSyntax(context).MendStray()))
        {
            Errors.ComplainOfToken()?.Stray();
            Tokens.Drop();
        }

        if (Tokens.At(TokenKind.UnclosedComment))
        {
            Errors.Report.CommentNotClosed();
            Errors.Abandon();
        }
        else if (Tokens.At(TokenKind.UnclosedText))
        {
            Errors.ComplainOfToken()?.TextNotClosed();
            if (!Errors.Damage.IsCutShort)
                Tokens.ReadAs(TokenKind.Text);
        }
        else if (_watchesEncoding && Tokens.Current.Kind is TokenKind.Name or TokenKind.Text && HoldsUndecodedBytes())
        {
            Errors.Report.UndecodedBytes();
            _watchesEncoding = false;
        }
    }

    private readonly bool HoldsUndecodedBytes()
    {
        ReadOnlySpan<char> text = Tokens.TextOf(Tokens.Current);
        return context.Source.Decoding == Decoding.Lossy ? text.Contains('\uFFFD') : !Ascii.IsValid(text);
    }
}
