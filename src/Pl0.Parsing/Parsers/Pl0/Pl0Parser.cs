using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's programs, blocks and declarations.</summary>
internal sealed class Pl0Parser(SourceText source, CompileLimits limits) : Pl0StatementParser(source, limits)
{
    // How many tokens are searched for the ')' of a heading that goes on over several lines.
    private const int LongestHeading = 64;

    private static readonly TokenSet BlockEnds = TokenSet.Of(TokenKind.Semicolon, TokenKind.Period, TokenKind.EndOfFile);

    private bool AtDeclaration => At(DeclarationStarts) && !IsUsedAsName();

    /// <summary>Whether a block could start here, even an empty one.</summary>
    private bool AtBlock => At(BlockEnds) || At(DeclarationStarts) || At(StatementStarts)
        || (IsName(Current) && (IsUsedAsName() || (At(TokenKind.Name) && StartsLine)));

    // program = ["program" name ";"] block "."
    protected override void ParseProgram()
    {
        if (At(TokenKind.Name) && Peek().IsWord)
            MendKeyword(TokenKind.Program);
        if (At(TokenKind.Program) && !IsUsedAsName())
        {
            Advance();
            ParseDeclaredName("the program");
            Expect(TokenKind.Semicolon, "after the program's name");
        }

        Mark block = Open();
        ParseDeclarations();
        ParseStatement(TokenKind.Semicolon);
        if (!At(TokenKind.Period) && !At(TokenKind.EndOfFile) && !(At(TokenKind.Semicolon) && Peek().Kind == TokenKind.EndOfFile))
            RecoverAfterMainStatement();
        Close(block, SyntaxKind.Block);

        if (At(TokenKind.Period))
            AcceptFinalPeriod();
        else
            Warn()?.NoPeriod();
    }

    protected override void ParseDeclaration()
    {
        BeginPhrase();
        if (At(TokenKind.Const))
            ParseConstants();
        else if (At(TokenKind.Var) || At(TokenKind.Int))
            ParseVariables();
        else
            ParseRoutine();
    }

    // {constants | variables | routine}
    private void ParseDeclarations()
    {
        bool followsRoutine = false;
        while (true)
        {
            if (AtDeclaration || (At(TokenKind.Name) && Peek().IsWord && MendKeyword(DeclarationStarts)) || AtHeadingWithoutKeyword())
            {
                followsRoutine = At(TokenKind.Procedure) || At(TokenKind.Function);
                ParseDeclaration();
            }
            else if (At(StatementStarts) || At(BlockEnds) || IsName(Current))
            {
                return;
            }
            else
            {
                SkipJunkInBlock(followsRoutine);
            }
        }
    }

    // constants = "const" name "=" expression {("," | ";") name "=" expression} ";"
    private void ParseConstants()
    {
        Advance();
        do
            ParseConstant();
        while (Accept(TokenKind.Comma) || EndGroup() || (IsName(Current) && Peek().Kind == TokenKind.Equal));
    }

    private void ParseConstant()
    {
        BeginPhrase();
        Mark start = Open();
        ParseDeclaredName("a constant");
        if (At(TokenKind.Becomes))
            Report.BecomesForEqual(Severity.Warning);
        else if (At(TokenKind.EqualEqual))
            ComplainAndMend()?.BecomesForEqual(Severity.Error);
        ParseConstantValue();
        Close(start, SyntaxKind.Constant);
    }

    // variables = ("var" | "int") group {";" group} ";"
    // group = variable {"," variable} [":" "integer"]
    private void ParseVariables()
    {
        Advance();
        do
        {
            BeginPhrase();
            Mark start = Open();
            ParseDeclaredName("a variable");
            bool isArray = At(TokenKind.LeftBracket);
            if (isArray)
                ParseBracketed(TokenKind.RightBracket, "to close the array's size");
            Close(start, isArray ? SyntaxKind.Array : SyntaxKind.Variable);
            if (At(TokenKind.Equal) || At(TokenKind.Becomes))
                Complain()?.NoInitialValue();
        }
        while ((!AcceptType() && Accept(TokenKind.Comma)) || EndGroup() || AtAnotherGroup());
    }

    /// <summary>After a ';', a name continues the variables only if ',', ';' or ':' follows it, past any size, and it is no IO word.</summary>
    private bool AtAnotherGroup()
    {
        if (!IsName(Current) || At(TokenKind.Read) || At(TokenKind.Write))
            return false;

        Lexeme next = Peek();
        for (int depth = 0; depth > 0 || next.Kind == TokenKind.LeftBracket; next = After(next))
        {
            if (BlockEnds.Contains(next.Kind))
                return false;
            depth += next.Kind == TokenKind.LeftBracket ? 1 : next.Kind == TokenKind.RightBracket ? -1 : 0;
        }

        // A ':=' with a space in it starts the statement.
        return next.Kind is TokenKind.Comma or TokenKind.Semicolon || (next.Kind == TokenKind.Colon && After(next).Kind != TokenKind.Equal);
    }

    // [":" "integer"]
    private bool AcceptType()
    {
        if (!Accept(TokenKind.Colon))
            return false;
        MendKeyword(TokenKind.IntegerType, isRequired: true);
        if (!Accept(TokenKind.IntegerType))
        {
            Complain()?.NoType();
            if (At(TokenKind.Name) && !StartsLine)
                Skip();
        }

        return true;
    }

    /// <summary>Passes the ';' that ends a group of constants or variables. Gives true only if, after a mistake, the group goes on.</summary>
    private bool EndGroup()
    {
        if (Accept(TokenKind.Semicolon))
            return false;

        bool isNextName = At(TokenKind.Name) && Peek().Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Equal or TokenKind.Colon;
        if (isNextName || (At(TokenKind.Name) && !StartsLine && Peek().Kind != TokenKind.Becomes))
        {
            Complain()?.NoComma();
            return true;
        }

        if (At(TokenKind.EndOfFile) || (AtPlainStatement() && StartsLine))
        {
            ComplainAndMend()?.NoDeclarationEnd();
            return false;
        }

        if (AtPlainStatement())
            Complain()?.NoDeclarationEnd();
        else
            Complain()?.JunkInDeclaration();
        SkipToStatement(TokenSet.Of(TokenKind.Comma, TokenKind.Semicolon));
        return !Accept(TokenKind.Semicolon) && Accept(TokenKind.Comma);
    }

    // routine = ("procedure" | "function") name ["(" [parameters] ")"] [":" "integer"] [";"] block [";"]
    private void ParseRoutine()
    {
        EnterStatement();
        SyntaxKind kind = At(TokenKind.Function) ? SyntaxKind.Function : SyntaxKind.Procedure;
        Mark start = Open();
        if (!Accept(TokenKind.Procedure) && !Accept(TokenKind.Function))
            Complain()?.NoRoutineKeyword();
        ParseDeclaredName(kind == SyntaxKind.Function ? "a function" : "a procedure", Declared.AsRoutine);
        if (Accept(TokenKind.LeftParenthesis))
            ParseParameters();
        AcceptType();
        if (!Accept(TokenKind.Semicolon) && !AtBlock)
        {
            RecoverHeading("';'");
            Accept(TokenKind.Semicolon);
        }

        Mark block = Open();
        ParseDeclarations();
        ParseBody(TokenKind.Semicolon);
        if (!AtBlock)
            RecoverAfterBody();
        Close(block, SyntaxKind.Block);
        Close(start, kind);
        LeaveStatement();

        if (Accept(TokenKind.Semicolon))
            return;
        if (!At(BlockEnds))
            Warn()?.NoSemicolonAfterRoutine();
        else if (IsOutermost)
            Warn()?.RoutineTookMainStatement();
    }

    // parameters = parameter {("," | ";") parameter}
    // parameter = ["var"] name [":" "integer"]
    private void ParseParameters()
    {
        bool byReference = false;
        while (!Accept(TokenKind.RightParenthesis))
        {
            Mark start = Open();
            byReference |= Accept(TokenKind.Var);
            ParseDeclaredName("a parameter");
            Close(start, byReference ? SyntaxKind.ReferenceParameter : SyntaxKind.Parameter);
            if (AcceptType() || At(TokenKind.Semicolon))
                byReference = false;

            if (At(TokenKind.Semicolon) && Source.LineOf(Peek().Start) > Source.LineOf(Current.Start) && !ClosesParameters())
            {
                ComplainAndMend()?.Missing(TokenKind.RightParenthesis, "to close the parameters");
                return;
            }

            if (Accept(TokenKind.Comma) || Accept(TokenKind.Semicolon))
            {
                RefuseTrailingComma();
            }
            else if (!At(TokenKind.RightParenthesis))
            {
                RecoverHeading("',' or ')'");
                return;
            }
        }
    }

    /// <summary>Whether more parameters and their ')' follow the current ';', which otherwise ends a heading that lacks its ')'.</summary>
    private bool ClosesParameters()
    {
        Lexeme token = Peek();
        for (int passed = 0; passed < LongestHeading; passed++, token = After(token))
        {
            if (!IsName(token) && token.Kind is not (TokenKind.Var or TokenKind.Comma or TokenKind.Colon or TokenKind.Semicolon))
                return token.Kind == TokenKind.RightParenthesis;
        }

        return true;
    }

    /// <summary>Whether a new name starts what can only be a routine's heading: it states a type or a 'var', or a block follows it in the main block.</summary>
    private bool AtHeadingWithoutKeyword()
    {
        if (!At(TokenKind.Name) || DeclarationOf(Current) != Declared.No)
            return false;

        Lexeme token = Peek();
        if (token.Kind == TokenKind.LeftParenthesis)
        {
            int passed = 0;
            do
                token = After(token);
            while ((IsName(token) || token.Kind == TokenKind.Comma) && ++passed < LongestHeading);
            if (token.Kind != TokenKind.RightParenthesis)
                return token.Kind is TokenKind.Var or TokenKind.Colon;
            token = After(token);
        }

        TokenKind next = After(token).Kind;
        return token.Kind == TokenKind.Colon
            ? next == TokenKind.IntegerType
            : token.Kind == TokenKind.Semicolon && IsOutermost && (DeclarationStarts | TokenKind.Begin | TokenKind.Return).Contains(next);
    }

    private void RecoverHeading(string expected)
    {
        Complain()?.BadHeading(expected);
        SkipAheadTo(TokenKind.RightParenthesis);
        SkipToStatement(TokenKind.Semicolon);
    }

    private void SkipJunkInBlock(bool followsRoutine)
    {
        BeginPhrase();
        if (followsRoutine)
            (At(TokenKind.End) ? ComplainOfStructure() : Complain())?.JunkAfterRoutine();
        else
            Complain()?.NoStatement();
        Skip();
        SkipToStatement(BlockEnds);
        Accept(TokenKind.Semicolon);
    }

    /// <summary>A routine's body has ended too early. Takes what follows as more of it, up to an 'end' that nothing else claims.</summary>
    private void RecoverAfterBody()
    {
        (AtStatementEnd ? ComplainOfStructure() : Complain())?.JunkAfterBody();
        if (!At(TokenKind.End))
        {
            Skip();
            SkipToStatement(BlockEnds);
        }

        if (!At(TokenKind.Semicolon) && !At(TokenKind.Begin) && !AtDeclaration)
            ParseStatements(TokenKind.End, TokenKind.Semicolon);
        Accept(TokenKind.End);
    }

    /// <summary>What was taken for the main statement is not the last thing in the program. Parses the rest for the mistakes in it.</summary>
    private void RecoverAfterMainStatement()
    {
        if (At(TokenKind.Semicolon) || AtPlainStatement())
            ComplainOfStructure()?.JunkAfterMainBody();
        else
            ComplainAfterStatement();

        while (!AtEndOfProgram)
        {
            if (Accept(TokenKind.Semicolon))
                continue;
            if (AtDeclaration)
                ParseDeclaration();
            else if (!AtStatementEnd && (Previous.Kind == TokenKind.Semicolon || AtPlainStatement()))
                ParseStatement(TokenKind.Semicolon);
            else
                Skip();
        }
    }
}
