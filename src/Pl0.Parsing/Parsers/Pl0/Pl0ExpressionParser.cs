using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>PL/0's expressions and conditions.</summary>
internal abstract class Pl0ExpressionParser(SourceText source, CompileLimits limits)
    : ExpressionParser(source, Language.Pl0, limits, MultiplyingOperators, FactorStarts)
{
    private static readonly TokenSet MultiplyingOperators = TokenSet.Of(TokenKind.Star, TokenKind.Slash, TokenKind.Percent, TokenKind.Div, TokenKind.Mod);

    private static readonly TokenSet FactorStarts = TokenSet.Of(TokenKind.Integer, TokenKind.Real, TokenKind.LeftParenthesis, TokenKind.Plus, TokenKind.Minus);

    private static readonly TokenSet Reserved = TokenSet.Of(
        TokenKind.Const, TokenKind.Var, TokenKind.Procedure, TokenKind.Call, TokenKind.Begin, TokenKind.End,
        TokenKind.If, TokenKind.Then, TokenKind.While, TokenKind.Do, TokenKind.Odd);

    private static readonly TokenSet OperandStarts = TokenSet.Of(TokenKind.Integer, TokenKind.Name, TokenKind.Text, TokenKind.Question, TokenKind.Exclamation);

    protected sealed override TokenKind Becomes => TokenKind.Becomes;

    protected sealed override bool IsName(in Lexeme token) => token.Kind == TokenKind.Name || (token.IsWord && !Reserved.Contains(token.Kind));

    /// <summary>Whether the current word, an unreserved keyword where a statement may start, is a variable being assigned or a routine being called.</summary>
    protected bool IsUsedAsName() => IsName(Current) && Peek().Kind switch
    {
        TokenKind.Becomes or TokenKind.LeftBracket => !At(TokenKind.For) || DeclarationOf(Current) != Declared.No,
        TokenKind.LeftParenthesis => DeclarationOf(Current).HasFlag(Declared.AsRoutine) || !IsKeywordBeforeParenthesis(),
        _ => false,
    };

    /// <summary>Whether the current word, an unreserved keyword where an operand may stand, is that operand: it is declared, and no other follows.</summary>
    protected bool IsUsedAsOperand()
    {
        Declared declared = DeclarationOf(Current);
        Lexeme next = Peek();
        if (next.Kind == TokenKind.LeftParenthesis)
            return declared.HasFlag(Declared.AsRoutine);
        if (next.Kind is TokenKind.LeftBracket or TokenKind.Star or TokenKind.Slash or TokenKind.Percent or TokenKind.Comma || Relations.Contains(next.Kind))
            return true;

        bool joinsOrEnds = next.Kind is TokenKind.Div or TokenKind.Mod or TokenKind.Else or TokenKind.Until
            ? DeclarationOf(next) == Declared.No || After(next).Kind is TokenKind.Name or TokenKind.Write or TokenKind.Read or TokenKind.Begin
            : next.Kind is TokenKind.End or TokenKind.Then or TokenKind.Do;
        return declared != Declared.No && (joinsOrEnds || !(next.IsWord || OperandStarts.Contains(next.Kind)));
    }

    // expression = ["+" | "-"] term {("+" | "-") term}
    protected sealed override void ParseExpression() => ParseSignedSum();

    // factor = variable | number | name [arguments] | "(" expression ")" | ("+" | "-") factor
    protected sealed override void ParseFactor()
    {
        if (At(TokenKind.Name) || (IsName(Current) && !AtKeywordAfterMissingOperand()))
            ParseVariableOrCall();
        else if (At(TokenKind.Integer))
            ParseInteger();
        else if (At(TokenKind.LeftParenthesis))
            ParseParenthesized();
        else if (At(Signs))
            ParseSignedFactor(followsSign: false);
        else
            RecoverFactor();
    }

    protected void ParseVariableOrCall()
    {
        Mark start = Open();
        ParseVariable();
        if (At(TokenKind.LeftParenthesis) && LastKind == SyntaxKind.Name)
        {
            ParseArguments();
            Close(start, SyntaxKind.Call);
        }
    }

    protected void ParseCondition()
    {
        Mark start = Open();
        if (!ParseConditionOrExpression())
            DemandRelation(start);
    }

    /// <summary>Parses what follows a '(' in a condition, which only its end shows to be a condition (true) or an expression (false).</summary>
    // condition = conjunct {"or" conjunct}
    private bool ParseConditionOrExpression()
    {
        Mark start = Open();
        bool isCondition = ParseConjunct();
        if (!AtLogic(TokenKind.Or))
            return isCondition;
        for (Mark operand = start; ; isCondition = ParseConjunct())
        {
            if (!isCondition)
                DemandRelation(operand);
            if (!AtLogic(TokenKind.Or))
                break;
            Advance();
            operand = Open();
        }

        Close(start, SyntaxKind.Disjunction);
        return true;
    }

    // conjunct = negation {"and" negation}
    private bool ParseConjunct()
    {
        Mark start = Open();
        bool isCondition = ParseNegation();
        if (!AtLogic(TokenKind.And))
            return isCondition;
        if (!isCondition)
            DemandRelation(start);
        while (AtLogic(TokenKind.And))
        {
            Advance();
            ParseNegatedCondition();
        }

        Close(start, SyntaxKind.Conjunction);
        return true;
    }

    private void ParseNegatedCondition()
    {
        Mark start = Open();
        if (!ParseNegation())
            DemandRelation(start);
    }

    // negation = "not" negation | "odd" expression | expression relation expression | "(" condition ")"
    private bool ParseNegation()
    {
        Mark start = Open();
        if (At(TokenKind.Not) && !IsUsedAsOperand())
        {
            ParseNot(start);
            return true;
        }

        if (Accept(TokenKind.Odd))
        {
            ParseExpression();
            Close(start, SyntaxKind.Odd);
            return true;
        }

        if (!At(TokenKind.LeftParenthesis))
        {
            ParseExpression();
        }
        else if (ParseParenthesizedCondition())
        {
            return true;
        }
        else
        {
            ContinueTerm(start);
            ContinueSum(start);
        }

        if (!At(Relations))
            return false;
        ContinueComparison(start);
        return true;
    }

    private void ParseNot(Mark start)
    {
        // Only a run of them is nesting: 'not (' is one level, as '(' is.
        bool nests = Previous.Kind == TokenKind.Not || Peek().Kind == TokenKind.Not;
        if (nests)
            EnterBrackets();
        Advance();
        ParseNegatedCondition();
        Close(start, SyntaxKind.Not);
        if (nests)
            LeaveBrackets();
    }

    private bool ParseParenthesizedCondition()
    {
        EnterBrackets();
        Mark start = OpenAndAdvance();
        bool isCondition = ParseConditionOrExpression();
        Expect(TokenKind.RightParenthesis, "to close the '(' of the condition");
        Close(start, SyntaxKind.Parenthesized);
        LeaveBrackets();
        return isCondition;
    }

    private void ContinueComparison(Mark start)
    {
        TakeRelation();
        ParseExpression();
        Close(start, SyntaxKind.Comparison);
        RefuseSecondRelation();
    }

    /// <summary>An expression stands where a condition must.</summary>
    private void DemandRelation(Mark start)
    {
        if (At(TokenKind.Becomes))
        {
            ComplainAndMend()?.AssignmentForRelation(TokenKind.Equal);
            ContinueComparison(start);
            return;
        }

        // A lone name or call may be a bool of the host's, which only the binder can tell.
        bool endsCondition = Current.Kind is TokenKind.Then or TokenKind.Do or TokenKind.And or TokenKind.Or or TokenKind.RightParenthesis
            or TokenKind.Semicolon or TokenKind.End or TokenKind.Else or TokenKind.Until or TokenKind.Period or TokenKind.EndOfFile;
        if (!endsCondition || LastKind is not (SyntaxKind.Name or SyntaxKind.Element or SyntaxKind.Call or SyntaxKind.Parenthesized))
            Complain()?.NoRelation();
    }

    private void ParseSignedFactor(bool followsSign)
    {
        if (TryParseSmallestInteger())
            return;

        // As with 'not', only a run of signs is nesting.
        bool nests = followsSign || Signs.Contains(Peek().Kind);
        if (nests)
            EnterBrackets();
        Mark start = Open();
        SyntaxKind sign = ParseSign();
        if (At(Signs))
            ParseSignedFactor(followsSign: true);
        else
            ParseFactor();
        Close(start, sign);
        if (nests)
            LeaveBrackets();
    }

    /// <summary>Whether the current word keeps its meaning before a '('. Any other calls a routine that is declared later, or by the host.</summary>
    private bool IsKeywordBeforeParenthesis() => Current.Kind switch
    {
        TokenKind.Return or TokenKind.Until or TokenKind.Function => true,
        TokenKind.For => After(Peek()) is { IsWord: true } first && After(first).Kind is TokenKind.Becomes or TokenKind.Equal or TokenKind.Name,
        _ => false,
    };

    private bool AtLogic(TokenKind word) => At(word) && Peek().Kind != TokenKind.Becomes;

    /// <summary>Whether an undeclared keyword stands here because the operand before it is missing, as in <c>x := else y := 1</c>.</summary>
    private bool AtKeywordAfterMissingOperand() =>
        DeclarationOf(Current) == Declared.No && Peek().Kind switch
        {
            TokenKind.Name or TokenKind.Integer or TokenKind.Begin or TokenKind.If or TokenKind.Call => At(Landmarks) || At(TokenKind.To) || At(TokenKind.DownTo),
            TokenKind.LeftParenthesis => At(TokenKind.Until) || (At(TokenKind.Write) && StartsLine),
            _ => false,
        };
}
