using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>
/// Refuses <c>x in list</c>, <c>c ? a : b</c> and their kin. Here their words start statements, so they would otherwise
/// be taken for a lost ';'.
/// </summary>
internal readonly struct Pl0ForeignOperators(ParseContext context)
{
    /// <summary>The kinds of token that such an operator starts with.</summary>
    public static readonly TokenSet Starts =
        TokenSet.Of(TokenKind.Read, TokenKind.Not, TokenKind.Question, TokenKind.If);

    private const int FarthestLook = 100;

    private static readonly TokenSet NeverInInput = TokenSet.Of(TokenKind.End, TokenKind.Then, TokenKind.Do);

    private static readonly TokenSet ValueEnds = Pl0Symbols.StatementEnds | NeverInInput
        | TokenSet.Of(TokenKind.RightParenthesis, TokenKind.RightBracket, TokenKind.Comma, TokenKind.Begin);

    private TokenReader Tokens => context.Tokens;

    private ErrorReporter Errors => context.Errors;

    private Skipper Skip => new(context);

    private bool AtNullOperator =>
        Tokens.IsFollowedBy(Tokens.Current, TokenSet.Of(TokenKind.Question, TokenKind.Period));

    /// <summary>After a value: reports and passes such an operator with its operands, if one stands here.</summary>
    public void RefuseAfterValue()
    {
        if (Tokens.At(TokenKind.Question))
        {
            if ((AtNullOperator || Skip.Find(TokenKind.Colon) is not null) && !MayStartInput())
                Refuse(AtNullOperator ? ForeignConstruct.NullOperator : ForeignConstruct.Conditional);
        }
        else if (Tokens.At(TokenKind.If))
        {
            // Python's 'a if c else b'.
            if (!Tokens.StartsLine && Skip.Find(TokenKind.Then) is null && Skip.Find(TokenKind.Else) is { } place
                && !context.Names.Exists(context.Lexer.Scan(place)))
                RefuseIf();
        }
        else if (AtMembership() && !MayStartInput())
        {
            ComplainOfMembership();
            SkipValue();
        }
    }

    /// <summary>Where a value must start: reports and passes <c>if c then a else b</c>, if it stands here.</summary>
    public bool RefuseIfAsValue()
    {
        if (!Tokens.At(TokenKind.If) || Tokens.StartsLine || Skip.Find(TokenKind.Else) is null)
            return false;
        RefuseIf();
        context.Tree.AddError();
        return true;
    }

    /// <summary>Whether <c>not in</c> stands here, or an <c>in</c> that no brackets follow.</summary>
    public bool AtMembership() =>
        !Tokens.StartsLine && Tokens.Is(Tokens.At(TokenKind.Not) ? Tokens.Peek() : Tokens.Current, TokenKind.In);

    public void ComplainOfMembership()
    {
        bool isNegated = Tokens.At(TokenKind.Not);
        Lexeme operand = isNegated ? Tokens.After(Tokens.Peek()) : Tokens.Peek();
        if (isNegated && operand.Kind == TokenKind.LeftBracket)
            Errors.Complain()?.NotBeforeIn();
        else
            Errors.Complain()?.NoListAfterIn(mayBeSearch: operand.IsWord || operand.Kind == TokenKind.Text);
    }

    /// <summary>
    /// A routine's body needs no ';' after it, so a correct program may go on here with the statement of the block
    /// around it. The main block's is the last thing in the program.
    /// </summary>
    private bool MayStartInput()
    {
        if (context.Nesting.Routines == 0 || context.Nesting.IsInBrackets)
            return false;

        Lexeme token = Tokens.Current;
        for (int passed = 0; passed < FarthestLook && context.Nesting.Routines == 1; passed++)
        {
            token = Tokens.After(token);
            if (token.Kind == TokenKind.Semicolon)
                return Tokens.After(token).Kind == TokenKind.EndOfFile;
            if (NeverInInput.Contains(token.Kind))
                return false;
            if (token.Kind == TokenKind.Period && !Tokens.IsFollowedBy(token, TokenSet.Words))
                break;
        }

        return true;
    }

    private void RefuseIf()
    {
        Errors.ComplainOnce(ForeignConstruct.Conditional, Tokens.Current.Span);
        Skip.AheadTo(TokenKind.Else);
        SkipValue();
    }

    private void Refuse(ForeignConstruct construct)
    {
        Errors.ComplainOnce(construct, Tokens.Current.Span);
        SkipValue();
    }

    /// <summary>Passes the current token, and the rest of the value that it is in.</summary>
    private void SkipValue()
    {
        int depth = 0;
        do
        {
            if (Tokens.Current.Kind is TokenKind.LeftParenthesis or TokenKind.LeftBracket)
                depth++;
            else if (Tokens.Current.Kind is TokenKind.RightParenthesis or TokenKind.RightBracket)
                depth--;
            Skip.OneToken();
        }
        while (!Tokens.At(Pl0Symbols.BlockEnds - TokenKind.Period) && (depth > 0 || !AtEndOfValue()));
    }

    private bool AtEndOfValue() => Tokens.At(TokenKind.Period)
        ? !Tokens.IsFollowedBy(Tokens.Current, TokenSet.Words)
        : Tokens.At(ValueEnds) || (Tokens.StartsLine && Skip.AtPlainStatement && !Tokens.At(TokenKind.Question));
}
