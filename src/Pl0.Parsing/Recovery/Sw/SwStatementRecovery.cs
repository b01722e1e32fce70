using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The guesses about a broken SW statement, or a broken list of them.</summary>
internal readonly struct SwStatementRecovery(ParseContext context)
{
    // How many tokens are searched for the '{' of a loop.
    private const int LongestCondition = 256;

    private TokenReader Tokens => context.Tokens;

    private ErrorReporter Errors => context.Errors;

    private Skipper Skip => new(context);

    private SymbolRecovery Symbols => new(context);

    /// <summary>
    /// Whether a list of statements ends here. An <c>else</c> or a <c>while</c> ends it if a '}' is lost.
    /// </summary>
    public bool AtEndOfStatements(TokenSet follow) => Tokens.Current.Kind switch
    {
        _ when !Tokens.At(follow | TokenKind.EndOfFile) => false,
        TokenKind.Else => context.LacksCloser,
        TokenKind.While => !AtLoopWithBody() && context.LacksCloser,
        _ => true,
    };

    /// <summary>
    /// Tells whether the name that starts a statement was a misspelt keyword, and is now read as that.
    /// </summary>
    public bool MendStatementKeyword(TokenSet follow) =>
        Symbols.MendKeyword(SwSymbols.StatementStarts | SwSymbols.DeclarationStarts | follow);

    public void MendElse() => Symbols.MendKeyword(TokenKind.Else);

    /// <summary>
    /// After <c>else</c>: reports an <c>if</c> without braces round it, and tells whether there is one.
    /// </summary>
    public bool MendElseIf()
    {
        if (!Tokens.At(TokenKind.If))
            return false;
        Errors.ComplainAndMend()?.Missing(TokenKind.LeftBrace, "after 'else'; write 'else { if … }'");
        return true;
    }

    /// <summary>
    /// Tells whether an earlier guess may have taken the <c>while</c> of a <c>repeat</c>, which is missing.
    /// </summary>
    public bool ExcuseLostWhile()
    {
        if (Tokens.At(TokenKind.While) || !Errors.Damage.StructureIsInDoubt)
            return false;
        Errors.Complain();
        context.Tree.AddError();
        return true;
    }

    /// <summary>
    /// After <c>for</c>: reports and passes a heading in parentheses, and tells whether there was one.
    /// </summary>
    public bool RefuseLoopHeadingOfC()
    {
        if (!Tokens.At(TokenKind.LeftParenthesis))
            return false;
        Errors.Complain()?.ParenthesisAfterFor();
        TokenSet ends = TokenSet.Of(TokenKind.EndOfFile, TokenKind.LeftBrace);
        do
            Skip.OneToken();
        while (!Tokens.StartsLine && !Tokens.At(ends));
        return true;
    }

    /// <summary>After the '{' of a switch: reports that no arm starts, and tells whether that is so.</summary>
    public bool AtStatementsBeforeArms(TokenSet follow)
    {
        if (AtEndOfStatements(follow) || Symbols.MendKeyword(SwSymbols.Arms))
            return false;
        Errors.Complain()?.InPlaceOf(TokenKind.Case, "to start an arm of 'switch'");
        return true;
    }

    /// <summary>
    /// The messages about a missing part of a construct, unless a guess inside it may have lost that.
    /// </summary>
    public SyntaxErrors? ComplainUnlessGuessedSince(int guesses) =>
        Errors.Damage.Guesses == guesses ? Errors.ComplainAndMend() : null;

    /// <summary>Reports that no ';' ends a statement, and goes on after it.</summary>
    public void NoSemicolon()
    {
        if (Tokens.At(TokenKind.EndOfFile) || (Tokens.StartsLine && Skip.AtPlainStatement))
        {
            Errors.ComplainAndMend()?.NoSemicolon();
            return;
        }

        if (Skip.AtPlainStatement)
            Errors.Complain()?.NoSemicolon();
        else
            new StatementRecovery(context).ComplainAfterStatement();
        Skip.ToStatement(TokenKind.Semicolon);
        Tokens.Accept(TokenKind.Semicolon);
    }

    /// <summary>Reports and passes what starts no statement.</summary>
    public void NoStatement(TokenSet follow, SwParser declarations, SwStatementParser statements)
    {
        if (Tokens.At(SwSymbols.DeclarationStarts))
            ParseLateDeclaration(declarations);
        else
            SkipJunk(follow, statements);
    }

    private bool AtLoopWithBody()
    {
        TokenSet ends = SwSymbols.Structure | TokenKind.Semicolon | TokenKind.While | TokenKind.EndOfFile;
        Lexeme token = Tokens.Peek();
        for (int passed = 0; passed < LongestCondition; passed++, token = Tokens.After(token))
        {
            if (ends.Contains(token.Kind))
                return token.Kind == TokenKind.LeftBrace;
        }

        return true;
    }

    /// <summary>A declaration or a function among statements is parsed, so that its name is known.</summary>
    private void ParseLateDeclaration(SwParser declarations)
    {
        if (Tokens.At(TokenKind.Function) && declarations.IsInFunction)
            Errors.ComplainOfStructure()?.FunctionInFunction();
        else
            Errors.ComplainOfStructure()?.LateDeclaration();

        if (Tokens.At(TokenKind.Function))
            declarations.ParseFunction();
        else
            declarations.ParseDeclaration();
    }

    /// <summary>Statements in stray braces are parsed, so that the braces stay in balance.</summary>
    private void SkipJunk(TokenSet follow, SwStatementParser statements)
    {
        SyntaxErrors? errors = Tokens.At(SwSymbols.Structure) ? Errors.ComplainOfStructure() : Errors.Complain();
        if (context.Tree.LastKind == SyntaxKind.Function)
            errors?.JunkAfterRoutine();
        else if (Tokens.At(TokenKind.RightBrace))
            errors?.JunkAfterMainBody();
        else
            errors?.NoStatement();

        if (Tokens.At(TokenKind.LeftBrace))
        {
            context.Nesting.EnterStatement();
            statements.ParseBody("to open the block", "block", follow);
            context.Nesting.LeaveStatement();
        }
        else
        {
            Skip.OneToken();
            Skip.ToStatement(TokenKind.Semicolon);
        }

        Tokens.Accept(TokenKind.Semicolon);
    }
}
