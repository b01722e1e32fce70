using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's expressions.</summary>
internal sealed class Pl0ExpressionParser : IExpressionParser
{
    private readonly ParseContext _context;
    private readonly ArithmeticParser _arithmetic;

    public Pl0ExpressionParser(ParseContext context)
    {
        _context = context;
        _arithmetic = new ArithmeticParser(context, this);
        Names = new NameParser(context, this);
        Conditions = new Pl0ConditionParser(context, this, _arithmetic);
    }

    public NameParser Names { get; }

    public Pl0ConditionParser Conditions { get; }

    private TokenReader Tokens => _context.Tokens;

    private TreeBuilder Tree => _context.Tree;

    private NumberParser Numbers => new(_context);

    // expression = ["+" | "-"] term {("+" | "-") term}
    public void ParseExpression() => _arithmetic.ParseSignedSum();

    /// <summary>Parses the rest of an expression whose first factor has been parsed.</summary>
    public void ContinueExpression(Mark start)
    {
        _arithmetic.ContinueTerm(start);
        _arithmetic.ContinueSum(start);
    }

    // factor = variable | name arguments | number | "(" expression ")" | ("+" | "-") factor
    public void ParseFactor()
    {
        if (new Pl0Words(_context).AtNameOfOperand)
            ParseVariableOrCall();
        else if (Tokens.At(TokenKind.Integer))
            Numbers.ParseInteger();
        else if (Tokens.At(TokenKind.LeftParenthesis))
            _arithmetic.ParseParenthesized();
        else if (Tokens.At(Grammar.Signs))
            ParseSignedFactor(followsSign: false);
        else if (new ExpressionRecovery(_context).SkipToFactor())
            ParseFactor();
    }

    // variable | name arguments
    public void ParseVariableOrCall()
    {
        Mark start = Tree.Open();
        Names.ParseVariable();
        if (Tokens.At(TokenKind.LeftParenthesis) && Tree.LastKind == SyntaxKind.Name)
        {
            Names.ParseArguments();
            Tree.Close(start, SyntaxKind.Call);
        }
    }

    // ("+" | "-") factor
    private void ParseSignedFactor(bool followsSign)
    {
        if (Numbers.TryParseSmallestInteger())
            return;

        // Only a run of signs is nesting: '-(' is one level, as '(' is.
        bool nests = followsSign || Grammar.Signs.Contains(Tokens.Peek().Kind);
        if (nests)
            _context.Nesting.EnterBrackets();
        Mark start = Tree.Open();
        SyntaxKind sign = _arithmetic.ParseSign();
        if (Tokens.At(Grammar.Signs))
            ParseSignedFactor(followsSign: true);
        else
            ParseFactor();
        Tree.Close(start, sign);
        if (nests)
            _context.Nesting.LeaveBrackets();
    }
}
