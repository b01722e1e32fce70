using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The guesses about a broken declaration that hold in PL/0 and in SW.</summary>
internal readonly struct DeclarationRecovery(ParseContext context)
{
    private TokenReader Tokens => context.Tokens;

    private ErrorReporter Errors => context.Errors;

    /// <summary>Reports that no '=' follows a constant's name, and passes what stands for it.</summary>
    /// <param name="becomesSeverity">How much it matters in this language if that is ':='.</param>
    public void NoConstantEqual(Severity becomesSeverity)
    {
        if (Tokens.At(TokenKind.Becomes) && becomesSeverity == Severity.Warning)
            Errors.Report.BecomesForEqual(Severity.Warning);
        else if (Tokens.At(TokenKind.Becomes) || Tokens.At(TokenKind.EqualEqual))
            Errors.ComplainAndMend()?.BecomesForEqual(Severity.Error);

        if (!Tokens.Accept(TokenKind.Becomes) && !Tokens.Accept(TokenKind.EqualEqual))
        {
            Errors.Complain()?.NoConstantEqual();
            if (new Skipper(context).AheadTo(TokenKind.Equal))
                Tokens.Advance();
        }
    }

    public void CheckConstantValue()
    {
        if (!Tokens.At(context.Grammar.FactorStarts | Grammar.Signs | TokenKind.Not | TokenKind.Odd))
            Errors.Complain()?.NoConstantValue();
    }

    /// <summary>After a separator among parameters: if none follows, reports that.</summary>
    /// <remarks>It adds one without a name, in case it was forgotten.</remarks>
    public void RefuseTrailingComma()
    {
        if (!Tokens.At(TokenKind.RightParenthesis))
            return;
        Errors.ComplainOfPhrase()?.CommaAfterLastParameter();
        Mark start = context.Tree.Open();
        context.Tree.AddError();
        context.Tree.Close(start, SyntaxKind.Parameter);
    }
}
