using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The guesses about PL/0's broken constants, variables and parameters.</summary>
internal readonly struct Pl0DeclarationRecovery(ParseContext context)
{
    /// <summary>How many tokens are searched for the ')' of a heading.</summary>
    public const int LongestHeading = 64;

    private static readonly TokenSet InParameters = Grammar.Signs | TokenSet.Of(
        TokenKind.Var, TokenKind.Comma, TokenKind.Colon, TokenKind.Semicolon,
        TokenKind.LeftBracket, TokenKind.RightBracket, TokenKind.Integer, TokenKind.Period);

    private TokenReader Tokens => context.Tokens;

    private ErrorReporter Errors => context.Errors;

    private Skipper Skip => new(context);

    private bool FollowsType =>
        context.Tree.LastKind == SyntaxKind.Group || Tokens.Previous.Kind == TokenKind.IntegerType;

    public void RefuseInitialValue()
    {
        if (Tokens.At(TokenKind.Equal) || Tokens.At(TokenKind.Becomes))
            Errors.Complain()?.NoInitialValue();
    }

    /// <summary>After a constant's name: reports and passes a type, as Pascal has one there.</summary>
    public void RefuseTypeOfConstant()
    {
        if (!Tokens.At(TokenKind.Colon) || !Tokens.IsName(Tokens.Peek())
            || Tokens.After(Tokens.Peek()).Kind != TokenKind.Equal)
            return;
        Errors.ComplainOnce(ForeignConstruct.TypedConstant, Tokens.Current.Span);
        Tokens.TakePair();
    }

    /// <summary>Where no ',' follows a variable: tells whether another one does all the same.</summary>
    public bool FindNameAfterLostComma()
    {
        if (!AtNameAfterLostComma())
            return false;
        Errors.Complain()?.NoComma();
        return true;
    }

    /// <summary>After the '[' of an array parameter, where no ']' follows.</summary>
    public void SkipSizeOfParameter()
    {
        if (Skip.Find(TokenKind.RightBracket) is null)
        {
            Tokens.Expect(TokenKind.RightBracket, "after the '[' of an array parameter");
            return;
        }

        Errors.ComplainOnce(ForeignConstruct.SizedParameter, Tokens.Current.Span);
        if (Skip.AheadTo(TokenKind.RightBracket))
            Tokens.Advance();
    }

    /// <summary>Where neither ',' nor ';' follows a constant or a variable: tells whether its group goes on.</summary>
    public bool GroupGoesOn()
    {
        if (Tokens.At(TokenKind.Comma) && Tokens.IsName(Tokens.Peek()) && FollowsType)
        {
            Errors.ComplainOnce(ForeignConstruct.CommaAfterType, Tokens.Current.Span);
            return Tokens.Accept(TokenKind.Comma);
        }

        // A line that starts with a name, after a type, is the next group.
        if (!(Tokens.StartsLine && Tokens.At(TokenKind.Name) && FollowsType) && FindNameAfterLostComma())
            return true;

        if (Tokens.At(TokenKind.EndOfFile) || (Skip.AtPlainStatement && Tokens.StartsLine))
        {
            Errors.ComplainAndMend()?.NoDeclarationEnd();
            return false;
        }

        if (Skip.AtPlainStatement)
            Errors.Complain()?.NoDeclarationEnd();
        else
            Errors.Complain()?.JunkInDeclaration();
        Skip.ToStatement(TokenSet.Of(TokenKind.Comma, TokenKind.Semicolon));
        return !Tokens.Accept(TokenKind.Semicolon) && Tokens.Accept(TokenKind.Comma);
    }

    /// <summary>After a parameter: reports that the list has ended without its ')', and tells whether it has.</summary>
    public bool HeadingEndsUnclosed()
    {
        if (Tokens.At(TokenKind.Semicolon) && EndsLine() && !ClosesParameters())
            Errors.ComplainAndMend()?.Missing(TokenKind.RightParenthesis, "to close the parameters");
        else if (Tokens.Current.Kind is not (TokenKind.Comma or TokenKind.Semicolon or TokenKind.RightParenthesis))
            SkipRestOfHeading("',' or ')'");
        else
            return false;
        return true;
    }

    public void SkipRestOfHeading(string expected)
    {
        Errors.Complain()?.BadHeading(expected);
        Skip.AheadTo(TokenKind.RightParenthesis);
        Skip.ToStatement(TokenKind.Semicolon);
    }

    private bool AtNameAfterLostComma() => Tokens.At(TokenKind.Name) && Tokens.Peek().Kind switch
    {
        TokenKind.Comma or TokenKind.Semicolon or TokenKind.Equal or TokenKind.Colon => true,
        TokenKind.Becomes => false,
        _ => !Tokens.StartsLine,
    };

    private bool EndsLine() => Tokens.LineOf(Tokens.Peek()) > Tokens.LineOf(Tokens.Current);

    /// <summary>Whether more parameters and their ')' follow the current ';'.</summary>
    private bool ClosesParameters()
    {
        Lexeme token = Tokens.Peek();
        for (int passed = 0; passed < LongestHeading; passed++, token = Tokens.After(token))
        {
            if (!Tokens.IsName(token) && !InParameters.Contains(token.Kind))
                return token.Kind == TokenKind.RightParenthesis;
        }

        return true;
    }
}
