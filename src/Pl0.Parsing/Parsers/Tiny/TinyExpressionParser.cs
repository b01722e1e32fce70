using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>TINY's expressions.</summary>
internal sealed class TinyExpressionParser : IExpressionParser
{
    private static readonly TokenSet Disjoining = TokenSet.Of(TokenKind.Bar, TokenKind.Tilde);

    private readonly ParseContext _context;
    private readonly ArithmeticParser _arithmetic;

    public TinyExpressionParser(ParseContext context)
    {
        _context = context;
        _arithmetic = new ArithmeticParser(context, this);
        Names = new NameParser(context, this);
    }

    public NameParser Names { get; }

    private TokenReader Tokens => _context.Tokens;

    private TreeBuilder Tree => _context.Tree;

    private NumberParser Numbers => new(_context);

    private TinyRecovery Recovery => new(_context);

    // logic = conjunct {("|" | "~") conjunct}
    public void ParseExpression()
    {
        Mark start = Tree.Open();
        ParseConjunct();
        if (!Tokens.At(Disjoining))
            return;
        while (Tokens.At(Disjoining))
        {
            _arithmetic.ParseOperator();
            ParseConjunct();
        }

        Tree.Close(start, SyntaxKind.Chain);
    }

    // factor = ["+" | "-"] operand
    public void ParseFactor()
    {
        if (!Tokens.At(Grammar.Signs))
        {
            ParseOperand();
        }
        else if (!Numbers.TryParseSmallestInteger())
        {
            Mark start = Tree.Open();
            SyntaxKind sign = _arithmetic.ParseSign();
            ParseOperand();
            Tree.Close(start, sign);
        }
    }

    // conjunct = negation {"&" negation}
    private void ParseConjunct()
    {
        Mark start = Tree.Open();
        ParseNegation();
        if (!Tokens.At(TokenKind.Ampersand))
            return;
        while (Tokens.At(TokenKind.Ampersand))
        {
            _arithmetic.ParseOperator();
            ParseNegation();
        }

        Tree.Close(start, SyntaxKind.Chain);
    }

    // negation = ["!"] comparison
    private void ParseNegation()
    {
        Mark start = Tree.Open();
        bool isNegated = Tokens.Accept(TokenKind.Exclamation);
        ParseComparison();
        if (isNegated)
            Tree.Close(start, SyntaxKind.Complement);
    }

    // comparison = expression [relation expression]
    private void ParseComparison()
    {
        Mark start = Tree.Open();
        ParseSum();
        if (!Recovery.AtRelation())
            return;
        _arithmetic.ParseRelation();
        ParseSum();
        Tree.Close(start, SyntaxKind.Comparison);
        new ExpressionRecovery(_context).RefuseSecondRelation();
    }

    // expression = term {("+" | "-") term}
    private void ParseSum()
    {
        Mark start = Tree.Open();
        _arithmetic.ParseTerm();
        _arithmetic.ContinueSum(start);
    }

    // operand = place | number | "(" logic ")"
    private void ParseOperand()
    {
        if (Tokens.At(TokenKind.Name))
            Names.ParsePlace();
        else if (Tokens.At(TokenKind.Integer))
            Numbers.ParseInteger();
        else if (Tokens.At(TokenKind.LeftParenthesis))
            _arithmetic.ParseParenthesized();
        else
            Recovery.NoOperand(this);
    }
}
