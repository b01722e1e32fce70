using System.Globalization;
using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The rules for expressions that all three languages share. Each gives its own factors and multiplying operators.</summary>
internal abstract class ExpressionParser(SourceText source, Language language, CompileLimits limits, TokenSet multiplying, TokenSet factorStarts)
    : Parser(source, language, limits)
{
    protected static readonly TokenSet Signs = TokenSet.Of(TokenKind.Plus, TokenKind.Minus);

    protected static readonly TokenSet Relations = TokenSet.Of(
        TokenKind.Equal, TokenKind.EqualEqual, TokenKind.NotEqual, TokenKind.Less, TokenKind.LessOrEqual, TokenKind.Greater, TokenKind.GreaterOrEqual);

    private static readonly TokenSet ExpressionEnds = Relations | TokenSet.Of(
        TokenKind.RightParenthesis, TokenKind.RightBracket, TokenKind.Comma, TokenKind.Semicolon, TokenKind.Period, TokenKind.Ellipsis,
        TokenKind.Then, TokenKind.Do, TokenKind.To, TokenKind.DownTo, TokenKind.EndOfFile);

    private int _bracketDepth;
    private int _depthOfIndex;

    protected TokenSet Multiplying => multiplying;

    protected bool AtFactor => StartsFactor(Current);

    protected bool IsInBrackets => _bracketDepth > 0;

    /// <summary>Whether the innermost open bracket is that of an index.</summary>
    protected bool IsInIndex => IsInBrackets && _depthOfIndex == _bracketDepth;

    /// <summary>The whole of what may stand in brackets, or be assigned.</summary>
    protected abstract void ParseExpression();

    protected abstract void ParseFactor();

    protected bool StartsFactor(in Lexeme token) => factorStarts.Contains(token.Kind) || IsName(token);

    protected void EnterBrackets() => CheckDepth(++_bracketDepth);

    protected void LeaveBrackets() => _bracketDepth--;

    // sum = [sign] term {("+" | "-") term}, where the sign covers the whole term
    protected void ParseSignedSum()
    {
        Mark start = Open();
        if (!At(Signs))
        {
            ParseTerm();
        }
        else if (TryParseSmallestInteger())
        {
            ContinueTerm(start);
        }
        else
        {
            SyntaxKind sign = ParseSign();
            ParseTerm();
            Close(start, sign);
        }

        ContinueSum(start);
    }

    /// <summary>Parses the rest of a sum whose first term has been parsed.</summary>
    protected void ContinueSum(Mark start)
    {
        if (!At(Signs))
            return;
        do
        {
            TakeOperator();
            ParseTerm();
        }
        while (At(Signs));
        Close(start, SyntaxKind.Chain);
    }

    // term = factor {multiplying factor}
    protected void ParseTerm()
    {
        Mark start = Open();
        ParseFactor();
        ContinueTerm(start);
    }

    /// <summary>Parses the rest of a term whose first factor has been parsed.</summary>
    protected void ContinueTerm(Mark start)
    {
        if (!AtMultiplying())
            return;
        do
        {
            TakeOperator();
            ParseFactor();
        }
        while (AtMultiplying());
        Close(start, SyntaxKind.Chain);
    }

    // variable = name ["[" expression "]"]
    protected void ParseVariable()
    {
        Mark start = Open();
        Take(SyntaxKind.Name);
        if (!At(TokenKind.LeftBracket))
            return;
        (int outer, _depthOfIndex) = (_depthOfIndex, _bracketDepth + 1);
        ParseBracketed(TokenKind.RightBracket, "to close the index");
        _depthOfIndex = outer;
        Close(start, SyntaxKind.Element);
    }

    /// <summary>A variable where a statement demands one.</summary>
    protected void ParseTarget(string purpose)
    {
        if (!IsName(Current))
        {
            Complain()?.NoVariable(purpose);
            if (!SkipToName())
                return;
        }

        ParseVariable();
    }

    // "(" expression ")"
    protected void ParseParenthesized()
    {
        Mark start = Open();
        ParseBracketed(TokenKind.RightParenthesis, "to close the '(' of the expression");
        Close(start, SyntaxKind.Parenthesized);
    }

    protected void ParseBracketed(TokenKind closer, string purpose)
    {
        EnterBrackets();
        Advance();
        ParseExpression();
        Expect(closer, purpose);
        LeaveBrackets();
    }

    // arguments = "(" [expression {"," expression}] ")"
    protected void ParseArguments()
    {
        EnterBrackets();
        Expect(TokenKind.LeftParenthesis, "to open the arguments of the call");
        if (!At(TokenKind.RightParenthesis))
        {
            do
                ParseExpression();
            while (Accept(TokenKind.Comma));
        }

        Expect(TokenKind.RightParenthesis, "to close the arguments of the call");
        LeaveBrackets();
    }

    /// <summary>After <c>for</c>: reports and passes a heading in parentheses, as C has it, and tells whether there was one.</summary>
    protected bool RefuseLoopHeadingOfC()
    {
        if (!At(TokenKind.LeftParenthesis))
            return false;
        Complain()?.ParenthesisAfterFor();
        do
            Skip();
        while (!StartsLine && !At(TokenKind.EndOfFile) && !At(TokenKind.Do) && !At(TokenKind.LeftBrace) && !At(TokenKind.Begin));
        return true;
    }

    /// <summary>Parses the name after <c>call</c>.</summary>
    protected void ParseCallee()
    {
        if (!IsName(Current))
        {
            Complain()?.NoCallee();
            if (!SkipToName())
                return;
        }

        Take(SyntaxKind.Name);
    }

    /// <summary>Parses the symbol of assignment and the value, after a target.</summary>
    protected void ParseAssignedValue(TokenSet follow)
    {
        if (!At(Becomes) && Current.Kind is TokenKind.Equal or TokenKind.EqualEqual or TokenKind.Becomes)
        {
            ComplainAndMend()?.WrongAssignment(Becomes);
        }
        else if (!At(Becomes))
        {
            ComplainAfterTarget(follow);
            SkipToStatement(follow);
            AddError();
            return;
        }

        Advance();
        ParseExpression();
    }

    // "=" expression, after a constant's name. The caller has reported a ':=' or '==' in its own way.
    protected void ParseConstantValue()
    {
        if (!Accept(TokenKind.Equal) && !Accept(TokenKind.Becomes) && !Accept(TokenKind.EqualEqual))
        {
            Complain()?.NoConstantEqual();
            if (SkipAheadTo(TokenKind.Equal))
                Advance();
        }

        if (!AtFactor && !At(Signs) && !At(TokenKind.Not) && !At(TokenKind.Odd))
            Complain()?.NoConstantValue();
        ParseExpression();
    }

    protected SyntaxKind ParseSign()
    {
        SyntaxKind sign = At(TokenKind.Minus) ? SyntaxKind.Negative : SyntaxKind.Positive;
        Advance();
        return sign;
    }

    protected void ParseInteger()
    {
        if (Current.Value != Lexeme.LongInteger)
        {
            Take(SyntaxKind.Integer);
        }
        else if (long.TryParse(Source.Slice(Current.Span), NumberStyles.None, CultureInfo.InvariantCulture, out long value))
        {
            TakeNumber(SyntaxKind.Integer, Current.Start, value);
        }
        else
        {
            ComplainAndMend()?.IntegerTooLarge();
            Take(SyntaxKind.Error);
        }
    }

    /// <summary>The one integer whose digits do not fit without its sign is a single literal, sign included.</summary>
    protected bool TryParseSmallestInteger()
    {
        if (!At(TokenKind.Minus) || Peek() is not { Kind: TokenKind.Integer, Value: Lexeme.LongInteger } digits
            || Source.Slice(digits.Span).TrimStart('0') is not "9223372036854775808")
            return false;
        int start = Current.Start;
        Advance();
        TakeNumber(SyntaxKind.Integer, start, long.MinValue);
        return true;
    }

    /// <summary>Adds the current operator or relation as a leaf.</summary>
    protected void TakeOperator() => Take(Current.Kind switch
    {
        TokenKind.Plus => SyntaxKind.Add,
        TokenKind.Minus => SyntaxKind.Subtract,
        TokenKind.Star => SyntaxKind.Multiply,
        TokenKind.Slash or TokenKind.Div => SyntaxKind.Divide,
        TokenKind.Percent or TokenKind.Mod => SyntaxKind.Remainder,
        TokenKind.And => SyntaxKind.And,
        TokenKind.Or => SyntaxKind.Or,
        TokenKind.Ampersand => SyntaxKind.BitAnd,
        TokenKind.Bar => SyntaxKind.BitOr,
        TokenKind.Tilde => SyntaxKind.BitXor,
        TokenKind.NotEqual => SyntaxKind.NotEqual,
        TokenKind.Less => SyntaxKind.Less,
        TokenKind.LessOrEqual => SyntaxKind.LessOrEqual,
        TokenKind.Greater => SyntaxKind.Greater,
        TokenKind.GreaterOrEqual => SyntaxKind.GreaterOrEqual,
        _ => SyntaxKind.Equal,
    });

    /// <summary>Takes the relation of a comparison. Two symbols in a row, such as <c>=&lt;</c>, are another language's spelling of one.</summary>
    protected void TakeRelation()
    {
        Lexeme first = Current;
        TakeOperator();
        if (!At(Relations))
            return;

        TokenKind? meant = (first.Kind, Current.Kind) switch
        {
            (TokenKind.Equal, TokenKind.Less) or (TokenKind.Less, TokenKind.Equal) => TokenKind.LessOrEqual,
            (TokenKind.Equal, TokenKind.Greater) or (TokenKind.Greater, TokenKind.Equal) => TokenKind.GreaterOrEqual,
            (TokenKind.Less, TokenKind.Greater) or (TokenKind.Exclamation, TokenKind.Equal) => TokenKind.NotEqual,
            _ => null,
        };
        if (meant is { } relation)
        {
            ComplainAndMend()?.WrongRelation(TextSpan.FromBounds(first.Start, Current.End), relation);
            Advance();
        }
    }

    /// <summary>After a comparison, reports and passes any further relations with their operands.</summary>
    protected void RefuseSecondRelation()
    {
        if (!At(Relations))
            return;
        Complain()?.SecondRelation();
        while (At(Relations) || At(Signs) || At(multiplying) || (AtFactor && !At(TokenKind.LeftParenthesis) && !AtPlainStatement()))
            Skip();
    }

    /// <summary>Where no factor starts: reports that, and passes one wrong token if there is one.</summary>
    protected void RecoverFactor()
    {
        if (At(TokenKind.Real))
        {
            ComplainAndMend()?.OnlyIntegers();
            Take(SyntaxKind.Error);
            return;
        }

        (At(TokenKind.Semicolon) && !IsInBrackets ? ComplainOfPhrase() : Complain())?.NoExpression();
        Lexeme next = Peek();
        bool isInLine = Source.LineOf(next.Start) == Source.LineOf(Previous.Start);
        bool isOperator = At(Signs) || At(multiplying);
        if (isInLine && StartsFactor(next) && !At(ExpressionEnds) && !At(Landmarks))
        {
            Skip();
            ParseFactor();
            return;
        }

        bool standsForFactor = isInLine && (ExpressionEnds.Contains(next.Kind) || Signs.Contains(next.Kind) || multiplying.Contains(next.Kind));
        if (standsForFactor && !isOperator && !At(ExpressionEnds) && Current.Kind is not (TokenKind.End or TokenKind.RightBrace))
            Skip();
        AddError();
    }

    /// <summary>Reports the token that follows a complete statement on its line, and fits no rule.</summary>
    protected void ComplainAfterStatement()
    {
        bool endsFactor = Previous.Kind is TokenKind.Name or TokenKind.Integer or TokenKind.Real;
        if (endsFactor && AtFactor)
            Complain()?.JunkAfterFactor();
        else
            Complain()?.JunkAfterStatement();
    }

    /// <summary>Reports that no assignment follows a target, with a guess at what was meant.</summary>
    private void ComplainAfterTarget(TokenSet follow)
    {
        Lexeme next = Peek();
        bool isOperator = At(Signs) || At(multiplying) || At(TokenKind.Colon);
        if (Language == Language.Pl0 && At(follow))
            Complain()?.NoAssignmentOrCall();
        else if (isOperator && !StartsLine && (next.Kind == TokenKind.Equal || next.Kind == Current.Kind))
            Complain()?.OperatorForAssignment(TextSpan.FromBounds(Current.Start, next.End), Becomes);
        else if (Previous.Kind == TokenKind.Name && DeclarationOf(Previous) == Declared.No && (Current.IsWord || At(TokenKind.Text)))
            Complain()?.NoSuchKeyword(Becomes);
        else
            Complain()?.NoAssignment(Becomes);
    }

    // A word such as 'mod' that is being assigned to starts the next statement, after a forgotten ';'.
    private bool AtMultiplying() => At(multiplying) && !(Current.IsWord && Peek().Kind == TokenKind.Becomes);
}
