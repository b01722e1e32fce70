using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>Tells whether a word that PL/0 does not reserve is a keyword here, or a name. It passes no token.</summary>
internal readonly struct Pl0Words(ParseContext context)
{
    private static readonly TokenSet OperandStarts = TokenSet.Of(
        TokenKind.Integer, TokenKind.Name, TokenKind.Text, TokenKind.Question, TokenKind.Exclamation);

    private static readonly TokenSet OnlyAfterOperand = Grammar.Relations | TokenSet.Of(
        TokenKind.LeftBracket, TokenKind.Star, TokenKind.Slash, TokenKind.Percent, TokenKind.Comma);

    public bool AtDeclaration => AtKeyword(Pl0Symbols.DeclarationStarts);

    public bool AtStatementEnd => AtKeyword(Pl0Symbols.StatementEnds);

    /// <summary>After a ';', a name continues the constants only if '=' follows it.</summary>
    public bool AtAnotherConstant => Tokens.AtName && Tokens.Peek().Kind == TokenKind.Equal;

    public bool AtSemicolonBeforeElse => Tokens.At(TokenKind.Semicolon)
        && Tokens.Peek() is { Kind: TokenKind.Else } word
        && Tokens.After(word).Kind is not (TokenKind.Becomes or TokenKind.LeftBracket or TokenKind.LeftParenthesis);

    public bool AtNot => Tokens.At(TokenKind.Not) && !IsUsedAsOperand();

    /// <summary>Whether a name stands here, where an operand must.</summary>
    public bool AtNameOfOperand => Tokens.At(TokenKind.Name) || (Tokens.AtName && !FollowsMissingOperand());

    private TokenReader Tokens => context.Tokens;

    private DeclaredNames Names => context.Names;

    /// <summary>Whether one of some symbols stands here, where a statement may start, and means itself.</summary>
    public bool AtKeyword(TokenSet keywords) => Tokens.At(keywords) && !IsUsedAsName();

    /// <summary>Whether <c>and</c> or <c>or</c> stands here as an operator.</summary>
    public bool AtLogic(TokenKind word) => Tokens.At(word) && Tokens.Peek().Kind != TokenKind.Becomes;

    /// <summary>What the first token of a statement is there: <see cref="TokenKind.Name"/> for any name.</summary>
    public TokenKind KindAtStatement() => Tokens.Current.Kind switch
    {
        TokenKind.Name => TokenKind.Name,

        // Before a '(' only the binder can tell an input or output word from a routine.
        TokenKind.Read or TokenKind.Write when Tokens.Peek().Kind == TokenKind.LeftParenthesis => Tokens.Current.Kind,
        var kind => IsUsedAsName() ? TokenKind.Name : kind,
    };

    /// <summary>Where a statement may start: whether the word is a variable being set or a routine being called.</summary>
    public bool IsUsedAsName() => Tokens.AtName && Tokens.Peek().Kind switch
    {
        TokenKind.Becomes or TokenKind.LeftBracket => !Tokens.At(TokenKind.For) || Names.IsDeclared(Tokens.Current),
        TokenKind.LeftParenthesis => Names.IsRoutine(Tokens.Current) || !IsKeywordBeforeParenthesis(),
        _ => false,
    };

    /// <summary>After <c>return</c> or an output word: whether a value follows.</summary>
    public bool AtOptionalOperand()
    {
        if (Tokens.Current.Kind is TokenKind.Else or TokenKind.Until)
            return IsUsedAsOperand();
        return Tokens.At(context.Grammar.FactorStarts) && !(Tokens.AtName && Tokens.Peek().Kind == TokenKind.Becomes);
    }

    /// <summary>After a ';', a name continues the variables only if ',', ';' or ':' follows, past any size.</summary>
    public bool AtAnotherGroup()
    {
        if (!Tokens.AtName || Tokens.At(TokenKind.Read) || Tokens.At(TokenKind.Write))
            return false;

        Lexeme next = Tokens.Peek();
        for (int depth = 0; depth > 0 || next.Kind == TokenKind.LeftBracket; next = Tokens.After(next))
        {
            if (Pl0Symbols.BlockEnds.Contains(next.Kind))
                return false;
            depth += next.Kind == TokenKind.LeftBracket ? 1 : next.Kind == TokenKind.RightBracket ? -1 : 0;
        }

        // A ':=' with a space in it starts the statement.
        return next.Kind is TokenKind.Comma or TokenKind.Semicolon
            || (next.Kind == TokenKind.Colon && Tokens.After(next).Kind != TokenKind.Equal);
    }

    /// <summary>Where an operand may stand: whether the word is that operand, being declared with no other after it.</summary>
    private bool IsUsedAsOperand()
    {
        Lexeme next = Tokens.Peek();
        if (next.Kind == TokenKind.LeftParenthesis)
            return Names.IsRoutine(Tokens.Current);
        if (OnlyAfterOperand.Contains(next.Kind))
            return true;
        return Names.IsDeclared(Tokens.Current) && (next.IsWord ? JoinsOrEnds(next) : !OperandStarts.Contains(next.Kind));
    }

    /// <summary>Whether a word is an operator or ends an expression, and so is no operand.</summary>
    private bool JoinsOrEnds(in Lexeme word) => word.Kind switch
    {
        TokenKind.Div or TokenKind.Mod or TokenKind.Else or TokenKind.Until => !Names.IsDeclared(word)
            || Tokens.After(word).Kind is TokenKind.Name or TokenKind.Write or TokenKind.Read or TokenKind.Begin,
        var kind => kind is TokenKind.End or TokenKind.Then or TokenKind.Do,
    };

    /// <summary>Whether the word keeps its meaning before a '('. Any other calls a later routine, or the host.</summary>
    private bool IsKeywordBeforeParenthesis() => Tokens.Current.Kind switch
    {
        TokenKind.Return or TokenKind.Until or TokenKind.Function => true,
        TokenKind.For => Tokens.After(Tokens.Peek()) is { IsWord: true } first
            && Tokens.After(first).Kind is TokenKind.Becomes or TokenKind.Equal or TokenKind.Name,
        _ => false,
    };

    /// <summary>Whether an undeclared keyword stands here for want of an operand, as in <c>x := else y := 1</c>.</summary>
    private bool FollowsMissingOperand() => !Names.IsDeclared(Tokens.Current) && Tokens.Peek().Kind switch
    {
        TokenKind.Name or TokenKind.Integer or TokenKind.Begin or TokenKind.If or TokenKind.Call =>
            Tokens.At(context.Grammar.Landmarks | TokenKind.To | TokenKind.DownTo),
        TokenKind.LeftParenthesis => Tokens.At(TokenKind.Until) || (Tokens.At(TokenKind.Write) && Tokens.StartsLine),
        _ => false,
    };
}
