using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's loops.</summary>
internal readonly struct Pl0LoopParser(
    ParseContext context, Pl0ExpressionParser expressions, Pl0StatementParser statements)
{
    private TokenReader Tokens => context.Tokens;

    private TreeBuilder Tree => context.Tree;

    // while = "while" condition "do" statement
    public void ParseWhile(TokenSet follow)
    {
        Mark start = Tree.Open(Tokens.Take());
        expressions.Conditions.ParseCondition();
        Tokens.Expect(TokenKind.Do, "after the condition of 'while'");
        statements.ParseBody(follow);
        Tree.Close(start, SyntaxKind.While);
    }

    // repeat = "repeat" statements "until" condition
    public void ParseRepeat(TokenSet follow)
    {
        Lexeme repeat = Tokens.Take();
        Mark start = Tree.Open(repeat), body = Tree.Open();
        statements.ParseStatements(TokenKind.Until, follow);
        Tree.Close(body, SyntaxKind.Compound);

        context.Errors.BeginPhrase();
        if (Tokens.ExpectCloser(TokenKind.Until, repeat, "'repeat'"))
            expressions.Conditions.ParseCondition();
        else
            Tree.AddError();
        Tree.Close(start, SyntaxKind.RepeatUntil);
    }

    // for = "for" name ":=" expression ("to" | "downto") expression "do" statement
    public void ParseFor(TokenSet follow)
    {
        Mark start = Tree.Open(Tokens.Take());
        if (new StatementRecovery(context).RefuseLoopHeadingOfC())
        {
            Tokens.Accept(TokenKind.Do);
            statements.ParseBody(follow);
            return;
        }

        expressions.Names.ParseTarget("after 'for'");
        Tokens.Expect(TokenKind.Becomes, "after the variable of 'for'");
        expressions.ParseExpression();
        SyntaxKind kind = ParseDirection();
        expressions.ParseExpression();
        Tokens.Expect(TokenKind.Do, "after the bound of 'for'");
        statements.ParseBody(follow);
        Tree.Close(start, kind);
    }

    // "to" | "downto"
    private SyntaxKind ParseDirection()
    {
        new SymbolRecovery(context).MendKeyword(TokenKind.DownTo, isRequired: true);
        if (Tokens.Accept(TokenKind.DownTo))
            return SyntaxKind.ForDownTo;
        Tokens.Expect(TokenKind.To, "(or 'downto') after the first value of 'for'");
        return SyntaxKind.ForTo;
    }
}
