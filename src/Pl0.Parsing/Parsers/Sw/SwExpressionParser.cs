using System.Globalization;
using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>SW's expressions.</summary>
internal abstract class SwExpressionParser(SourceText source, CompileLimits limits)
    : ExpressionParser(source, Language.Sw, limits, MultiplyingOperators, FactorStarts)
{
    private static readonly TokenSet MultiplyingOperators = TokenSet.Of(TokenKind.Star, TokenKind.Slash, TokenKind.Percent, TokenKind.And, TokenKind.Or);

    private static readonly TokenSet FactorStarts = TokenSet.Of(
        TokenKind.Integer, TokenKind.Real, TokenKind.True, TokenKind.False, TokenKind.LeftParenthesis, TokenKind.Call, TokenKind.ToInt, TokenKind.ToFloat);

    protected sealed override TokenKind Becomes => TokenKind.Equal;

    // expression = sum [relation sum] | "odd" sum
    protected sealed override void ParseExpression() => ParseExpression(isCondition: false);

    protected void ParseExpression(bool isCondition)
    {
        Mark start = Open();
        if (Accept(TokenKind.Odd))
        {
            ParseSum();
            Close(start, SyntaxKind.Odd);
            return;
        }

        ParseSum();
        if (At(TokenKind.Equal))
        {
            // Otherwise this is the next assignment, and a ';', a ']' or an operand is missing before it.
            if ((!isCondition && !IsInBrackets) || IsInIndex)
                return;
            ComplainAndMend()?.AssignmentForRelation(TokenKind.EqualEqual);
        }

        if (!At(Relations))
            return;
        TakeRelation();
        ParseSum();
        Close(start, SyntaxKind.Comparison);
        RefuseSecondRelation();
    }

    // sum = ["+" | "-" | "not"] term {("+" | "-") term}
    protected void ParseSum()
    {
        if (!At(TokenKind.Not))
        {
            ParseSignedSum();
            return;
        }

        Mark start = OpenAndAdvance();
        ParseTerm();
        Close(start, SyntaxKind.Not);
        ContinueSum(start);
    }

    // factor = variable ["++" | "--"] | call | conversion | number | "true" | "false" | "(" expression ")"
    protected sealed override void ParseFactor()
    {
        switch (Current.Kind)
        {
            case TokenKind.Name:
                ParseVariableOrStep();
                break;
            case TokenKind.Integer:
                ParseInteger();
                break;
            case TokenKind.Real:
                ParseReal();
                break;
            case TokenKind.True or TokenKind.False:
                Take(At(TokenKind.True) ? SyntaxKind.True : SyntaxKind.False);
                break;
            case TokenKind.LeftParenthesis:
                ParseParenthesized();
                break;
            case TokenKind.Call:
                ParseCall();
                break;
            case TokenKind.ToInt or TokenKind.ToFloat:
                ParseConversion();
                break;
            case TokenKind.Plus or TokenKind.Minus or TokenKind.Not or TokenKind.Odd when StartsFactor(Peek()):
                Complain()?.OperandNeedsParentheses();
                RecoverFactor();
                break;
            default:
                RecoverFactor();
                break;
        }
    }

    // variable ["++" | "--"]
    protected void ParseVariableOrStep()
    {
        Mark start = Open();
        ParseVariable();
        if (At(TokenKind.PlusPlus) || At(TokenKind.MinusMinus))
        {
            SyntaxKind step = At(TokenKind.PlusPlus) ? SyntaxKind.Increment : SyntaxKind.Decrement;
            Advance();
            Close(start, step);
        }
        else if (At(TokenKind.LeftParenthesis) && LastKind == SyntaxKind.Name)
        {
            Complain()?.NoCallKeyword();
            ParseArguments();
            Close(start, SyntaxKind.Call);
        }
    }

    // call = "call" name "(" [expression {"," expression}] ")"
    protected void ParseCall()
    {
        Mark start = OpenAndAdvance();
        ParseCallee();
        ParseArguments();
        Close(start, SyntaxKind.Call);
    }

    // conversion = ("toint" | "tofloat") "(" expression ")"
    protected void ParseConversion()
    {
        EnterBrackets();
        SyntaxKind kind = At(TokenKind.ToInt) ? SyntaxKind.ToInteger : SyntaxKind.ToReal;
        Mark start = OpenAndAdvance();
        Expect(TokenKind.LeftParenthesis, "to open the conversion");
        ParseExpression();
        Expect(TokenKind.RightParenthesis, "to close the conversion");
        Close(start, kind);
        LeaveBrackets();
    }

    /// <summary>An array's size or the label of a case, which must be plain digits.</summary>
    protected void ParseWholeNumber(string what, TokenKind follow)
    {
        if (At(TokenKind.Integer))
        {
            ParseInteger();
            return;
        }

        Complain()?.NoNumber(what);
        SkipAheadTo(follow);
        AddError();
    }

    private void ParseReal()
    {
        // The point may be a full-width one.
        ReadOnlySpan<char> digits = Source.Slice(Current.Span);
        int point = digits.IndexOfAnyExceptInRange('0', '9');
        double value = double.Parse(digits[point] == '.' ? digits : $"{digits[..point]}.{digits[(point + 1)..]}", CultureInfo.InvariantCulture);
        if (double.IsFinite(value))
        {
            TakeNumber(SyntaxKind.Real, Current.Start, BitConverter.DoubleToInt64Bits(value));
        }
        else
        {
            ComplainAndMend()?.RealTooLarge();
            Take(SyntaxKind.Error);
        }
    }
}
