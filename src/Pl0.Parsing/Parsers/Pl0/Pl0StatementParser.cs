using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's statements.</summary>
/// <param name="context">The state of the parse.</param>
/// <param name="expressions">Parses the expressions in them.</param>
/// <param name="blocks">Parses a declaration that has strayed among them.</param>
internal sealed class Pl0StatementParser(ParseContext context, Pl0ExpressionParser expressions, Pl0Parser blocks)
{
    private TokenReader Tokens { get; } = context.Tokens;

    private TreeBuilder Tree { get; } = context.Tree;

    private Pl0Words Words => new(context);

    private Pl0StatementRecovery Recovery => new(context);

    private Pl0LoopParser Loops => new(context, expressions, this);

    private Pl0InputOutputParser InputOutput => new(context, expressions);

    // statement = [assignment | call | input | output | return | compound | if | while | repeat | for]
    public void ParseStatement(TokenSet follow)
    {
        context.Errors.BeginPhrase();
        switch (Words.KindAtStatement())
        {
            case TokenKind.Name when Recovery.MendStatementKeyword(follow):
                ParseStatement(follow);
                break;
            case TokenKind.Name:
                ParseAssignmentOrCall();
                break;
            case TokenKind.Call:
                ParseCall();
                break;
            case TokenKind.Read or TokenKind.Question:
                InputOutput.ParseInput();
                break;
            case TokenKind.Write or TokenKind.Exclamation:
                InputOutput.ParseOutput();
                break;
            case TokenKind.Return:
                ParseReturn();
                break;
            case TokenKind.Begin or TokenKind.If or TokenKind.While or TokenKind.Repeat or TokenKind.For:
                ParseStructured(follow);
                break;
            case var kind when (Pl0Symbols.StatementEnds | Pl0Symbols.DeclarationStarts).Contains(kind):
                Tree.Close(Tree.Open(), SyntaxKind.Empty);
                break;
            default:
                Recovery.NoStatement();
                break;
        }
    }

    /// <summary>The statement that a routine or a statement governs. Its <c>begin</c> is no level of nesting.</summary>
    public void ParseBody(TokenSet follow)
    {
        if (Tokens.At(TokenKind.Begin))
            ParseCompound(follow);
        else
            ParseStatement(follow);
    }

    // statements = statement {";" statement}
    public void ParseStatements(TokenKind closer, TokenSet follow)
    {
        follow |= closer;
        do
            ParseStatement(follow);
        while (Tokens.Accept(TokenKind.Semicolon) || Recovery.ListGoesOn(closer, follow, blocks));
    }

    /// <summary>The statements that hold others, each of which is a level of nesting.</summary>
    private void ParseStructured(TokenSet follow)
    {
        context.Nesting.EnterStatement();
        switch (Tokens.Current.Kind)
        {
            case TokenKind.Begin:
                ParseCompound(follow);
                break;
            case TokenKind.If:
                ParseIf(follow);
                break;
            case TokenKind.While:
                Loops.ParseWhile(follow);
                break;
            case TokenKind.Repeat:
                Loops.ParseRepeat(follow);
                break;
            case TokenKind.For:
                Loops.ParseFor(follow);
                break;
            default:
                Tree.AddError(); // The nesting limit has ended the parse.
                break;
        }

        context.Nesting.LeaveStatement();
    }

    // assignment = variable ":=" expression
    // call = name arguments
    private void ParseAssignmentOrCall()
    {
        Mark start = Tree.Open();
        expressions.ParseVariableOrCall();
        if (Tree.LastKind == SyntaxKind.Call)
            return;
        expressions.Names.ParseAssignedValue(Pl0Symbols.StatementEnds);
        Tree.Close(start, SyntaxKind.Assignment);
        Recovery.RefuseRelationInValue();
    }

    // call = "call" name [arguments]
    private void ParseCall()
    {
        Mark start = Tree.Open(Tokens.Take());
        expressions.Names.ParseCallee();
        if (Tokens.At(TokenKind.LeftParenthesis))
            expressions.Names.ParseArguments();
        Tree.Close(start, SyntaxKind.Call);
    }

    // return = "return" [expression]
    private void ParseReturn()
    {
        Mark start = Tree.Open(Tokens.Take());
        if (Words.AtOptionalOperand())
            expressions.ParseExpression();
        Tree.Close(start, SyntaxKind.Return);
    }

    // compound = "begin" statements "end"
    private void ParseCompound(TokenSet follow)
    {
        Lexeme begin = Tokens.Take();
        Mark start = Tree.Open(begin);
        ParseStatements(TokenKind.End, follow);
        Tokens.ExpectCloser(TokenKind.End, begin, "'begin'");
        Tree.Close(start, SyntaxKind.Compound);
    }

    // if = "if" condition "then" statement [[";"] "else" statement]
    // A chain of 'else if' is a loop here and one node in the tree, so that it may be of any length.
    private void ParseIf(TokenSet follow)
    {
        Mark start = Tree.Open();
        bool hasElse;
        do
        {
            context.Errors.BeginPhrase();
            Tokens.Advance();
            expressions.Conditions.ParseCondition();
            Tokens.Expect(TokenKind.Then, "after the condition of 'if'");
            ParseBody(follow);
            hasElse = AcceptElse();
        }
        while (hasElse && Tokens.At(TokenKind.If));

        if (hasElse)
            ParseBody(follow);
        Tree.Close(start, SyntaxKind.If);
    }

    // [";"] "else"
    private bool AcceptElse()
    {
        if (Words.AtSemicolonBeforeElse)
            Tokens.Advance();
        Recovery.MendElse();
        return Tokens.Accept(TokenKind.Else);
    }
}
