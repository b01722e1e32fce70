using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>SW's expressions.</summary>
internal sealed class SwExpressionParser : IExpressionParser
{
    private readonly ParseContext _context;
    private readonly ArithmeticParser _arithmetic;

    public SwExpressionParser(ParseContext context)
    {
        _context = context;
        _arithmetic = new ArithmeticParser(context, this);
        Names = new NameParser(context, this);
    }

    public NameParser Names { get; }

    private TokenReader Tokens => _context.Tokens;

    private TreeBuilder Tree => _context.Tree;

    private NumberParser Numbers => new(_context);

    private SwExpressionRecovery Recovery => new(_context);

    public void ParseExpression() => ParseExpression(isCondition: false);

    // condition = expression
    public void ParseCondition()
    {
        ParseExpression(isCondition: true);
        Recovery.CheckEndOfCondition();
    }

    // sum = ["+" | "-" | "not"] term {("+" | "-") term}
    public void ParseSum()
    {
        if (!Tokens.At(TokenKind.Not))
        {
            _arithmetic.ParseSignedSum();
            return;
        }

        Mark start = Tree.Open(Tokens.Take());
        _arithmetic.ParseTerm();
        Tree.Close(start, SyntaxKind.Not);
        _arithmetic.ContinueSum(start);
    }

    // factor = place ["++" | "--"] | call | conversion | number | "true" | "false" | "(" expression ")"
    public void ParseFactor()
    {
        switch (Tokens.Current.Kind)
        {
            case TokenKind.Name:
                ParsePlaceOrStep();
                break;
            case TokenKind.Call:
                ParseCall();
                break;
            case TokenKind.ToInt or TokenKind.ToFloat:
                ParseConversion();
                break;
            case TokenKind.Integer:
                Numbers.ParseInteger();
                break;
            case TokenKind.Real:
                Numbers.ParseReal();
                break;
            case TokenKind.True or TokenKind.False:
                Tree.AddLeaf(Tokens.At(TokenKind.True) ? SyntaxKind.True : SyntaxKind.False, Tokens.Take());
                break;
            case TokenKind.LeftParenthesis:
                _arithmetic.ParseParenthesized();
                break;
            default:
                if (Recovery.SkipToFactor())
                    ParseFactor();
                break;
        }
    }

    // place ["++" | "--"]
    public void ParsePlaceOrStep()
    {
        Mark start = Tree.Open();
        Names.ParsePlace();
        if (Tokens.Accept(TokenKind.PlusPlus))
            Tree.Close(start, SyntaxKind.Increment);
        else if (Tokens.Accept(TokenKind.MinusMinus))
            Tree.Close(start, SyntaxKind.Decrement);
        else
            Recovery.MendCallWithoutKeyword(start, Names);
    }

    // call = "call" name arguments
    public void ParseCall()
    {
        Mark start = Tree.Open(Tokens.Take());
        Names.ParseCallee();
        Names.ParseArguments();
        Tree.Close(start, SyntaxKind.Call);
    }

    // conversion = ("toint" | "tofloat") "(" expression ")"
    public void ParseConversion()
    {
        _context.Nesting.EnterBrackets();
        SyntaxKind kind = Tokens.At(TokenKind.ToInt) ? SyntaxKind.ToInteger : SyntaxKind.ToReal;
        Mark start = Tree.Open(Tokens.Take());
        Tokens.Expect(TokenKind.LeftParenthesis, "to open the conversion");
        ParseExpression();
        Tokens.Expect(TokenKind.RightParenthesis, "to close the conversion");
        Tree.Close(start, kind);
        _context.Nesting.LeaveBrackets();
    }

    /// <summary>An array's size or the label of a case, which must be plain digits.</summary>
    public void ParseWholeNumber(string what, TokenKind follow)
    {
        if (Tokens.At(TokenKind.Integer))
            Numbers.ParseInteger();
        else
            Recovery.NoWholeNumber(what, follow);
    }

    // expression = "odd" sum | sum [relation sum]
    private void ParseExpression(bool isCondition)
    {
        Mark start = Tree.Open();
        if (Tokens.Accept(TokenKind.Odd))
        {
            ParseSum();
            Tree.Close(start, SyntaxKind.Odd);
            return;
        }

        ParseSum();
        if (!Recovery.AtRelation(isCondition))
            return;
        _arithmetic.ParseRelation();
        ParseSum();
        Tree.Close(start, SyntaxKind.Comparison);
        new ExpressionRecovery(_context).RefuseSecondRelation();
    }
}
