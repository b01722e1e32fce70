using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>What the three recursive-descent parsers share: building the tree, counting nesting, and getting back in step after an error.</summary>
/// <remarks>
/// Each language stacks its own layers on this one: expressions, then statements, then declarations. A rule's method adds exactly one node,
/// even after an error. Rules for statements take the set of symbols that may follow them, and skip no further than those.
/// </remarks>
internal abstract class Parser(SourceText source, Language language, CompileLimits limits) : TokenReader(source, language, limits)
{
    // How many tokens recovery looks ahead for a symbol that it expected.
    private const int FarthestLook = 24;

    private static readonly TokenSet AfterTarget = TokenSet.Of(
        TokenKind.Becomes, TokenKind.Equal, TokenKind.LeftBracket, TokenKind.PlusPlus, TokenKind.MinusMinus);

    private TreeBuilder _tree = new(source.Size > limits.MaxSourceSize ? 0 : source.Text.Length);
    private Declared[] _declared = [];
    private int _statementDepth;

    [Flags]
    protected enum Declared : byte
    {
        No = 0,
        Yes = 1,
        AsRoutine = 2,
    }

    /// <summary>The keywords that start a statement or a declaration, or end a block. Recovery does not look past them.</summary>
    protected abstract TokenSet Landmarks { get; }

    /// <summary>The symbol of assignment.</summary>
    protected abstract TokenKind Becomes { get; }

    /// <summary>The kind of the node that was added or closed last.</summary>
    protected SyntaxKind LastKind => _tree.LastKind;

    /// <summary>Whether nothing is left but a final '.'. Inside a block, one with more after it is a slip of the finger.</summary>
    protected bool AtEndOfProgram => At(TokenKind.EndOfFile) || (At(TokenKind.Period) && Peek().Kind == TokenKind.EndOfFile);

    public static SyntaxTree Parse(SourceText source, Language language, CompileLimits limits) =>
        DeepStack.Run((source, language, limits), static job => For(job.source, job.language, job.limits).Parse());

    /// <summary>An empty tree, whose one error says why the source is not parsed.</summary>
    public static SyntaxTree Refuse(SourceText source, Language language, CompileLimits limits, Action<SyntaxErrors> giveReason)
    {
        Parser parser = For(source, language, limits);
        giveReason(parser.Report);
        return parser.Parse();
    }

    /// <summary>Adds the children of the root.</summary>
    protected abstract void ParseProgram();

    protected virtual bool IsName(in Lexeme token) => token.Kind == TokenKind.Name;

    // Building the tree

    protected Mark Open() => _tree.Open(Current.Start);

    /// <summary>Opens a node at the keyword or symbol that the parser stands on, and passes that.</summary>
    protected Mark OpenAndAdvance()
    {
        Mark mark = Open();
        Advance();
        return mark;
    }

    protected void Close(Mark mark, SyntaxKind kind) => _tree.Close(mark, kind, Previous.End);

    /// <summary>Adds the current token as a leaf, and passes it.</summary>
    protected void Take(SyntaxKind kind)
    {
        _tree.AddLeaf(kind, Current);
        Advance();
    }

    protected void TakeNumber(SyntaxKind kind, int start, long value)
    {
        _tree.AddLongNumber(kind, TextSpan.FromBounds(start, Current.End), value);
        Advance();
    }

    protected void AddError() => _tree.AddLeaf(SyntaxKind.Error, new Lexeme(TokenKind.Stray, Previous.End, Previous.End, 0));

    // Nesting

    protected bool IsOutermost => _statementDepth == 0;

    protected void EnterStatement() => CheckDepth(++_statementDepth);

    protected void LeaveStatement() => _statementDepth--;

    protected void CheckDepth(int depth)
    {
        DeepStack.Check();
        int limit = Math.Min(Limits.MaxNesting, DeepStack.MaxNesting);
        if (depth > limit && !Damage.IsCutShort)
        {
            Report.TooDeep(limit);
            Abandon();
        }
    }

    // Names

    /// <summary>Whether a word has been declared so far, in any scope. It settles what a word is where its place does not.</summary>
    protected Declared DeclarationOf(in Lexeme word) =>
        word.IsWord && Lexer.Names.Folded(word.Value) is var name && name < _declared.Length ? _declared[name] : Declared.No;

    protected void ParseDeclaredName(string what, Declared how = Declared.Yes)
    {
        if (!IsName(Current))
        {
            Complain()?.NoName(what);
            if (!SkipToName())
                return;
        }

        int name = Lexer.Names.Folded(Current.Value);
        if (name >= _declared.Length)
            Array.Resize(ref _declared, 2 * name + 32);
        _declared[name] |= how | Declared.Yes;
        Take(SyntaxKind.Name);
    }

    /// <summary>Where a name is missing: passes one wrong token, and tells whether a name follows. If none does, adds an error in its place.</summary>
    protected bool SkipToName()
    {
        Lexeme next = Peek();
        bool standsForName = next.Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Equal or TokenKind.Becomes
            or TokenKind.LeftParenthesis or TokenKind.RightParenthesis or TokenKind.LeftBracket;
        bool precedesName = IsName(next) && Source.LineOf(next.Start) == Source.LineOf(Previous.Start);
        bool followsName = Current.Kind is TokenKind.Comma or TokenKind.Semicolon or TokenKind.Equal
            or TokenKind.LeftParenthesis or TokenKind.RightParenthesis or TokenKind.LeftBracket or TokenKind.EndOfFile;
        if (!followsName && (standsForName || precedesName))
        {
            Skip();
            if (precedesName && IsName(Current))
                return true;
        }

        AddError();
        return false;
    }

    /// <summary>After a separator among parameters: if none follows, reports that, and adds one without a name in case it was forgotten.</summary>
    protected void RefuseTrailingComma()
    {
        if (!At(TokenKind.RightParenthesis))
            return;
        ComplainOfPhrase()?.CommaAfterLastParameter();
        Mark start = Open();
        AddError();
        Close(start, SyntaxKind.Parameter);
    }

    // Recovery

    /// <summary>Passes a symbol that the grammar demands here.</summary>
    /// <param name="kind">The symbol.</param>
    /// <param name="purpose">Completes the message "… expected".</param>
    protected void Expect(TokenKind kind, string purpose)
    {
        if (!Accept(kind))
            RecoverAt(kind, purpose);
    }

    /// <summary>Passes the keyword or brace that closes a list of statements.</summary>
    protected void ExpectCloser(TokenKind kind, in Lexeme opener, string construct)
    {
        if (!Accept(kind))
            ComplainOfStructure()?.NotClosed(kind, opener, construct);
    }

    /// <summary>If the current token is an undeclared name much like one of some keywords, reports that and reads it as the keyword.</summary>
    protected bool MendKeyword(TokenSet keywords, bool isRequired = false)
    {
        // An undeclared name that is being changed may be a variable of the host.
        if (!At(TokenKind.Name) || DeclarationOf(Current) != Declared.No || AfterTarget.Contains(Peek().Kind))
            return false;

        var suggestion = new Suggestion(Lexer.Names.TextOf(Current.Value));
        TokenKind meant = TokenKind.Name;
        foreach ((string text, TokenKind kind) in Spellings.Of(Language).Words)
        {
            if (keywords.Contains(kind) && suggestion.Consider(text))
                meant = kind;
        }

        if (suggestion.Best is not { } best)
            return false;
        ComplainOfSpelling()?.Misspelt(meant, best, isRequired);
        if (!Damage.IsCutShort)
            ReadAs(meant);
        return true;
    }

    /// <summary>Skips to where a statement plainly starts, or to a symbol that may follow one.</summary>
    protected void SkipToStatement(TokenSet follow)
    {
        while (!At(TokenKind.EndOfFile) && !At(follow) && !AtPlainStatement())
            Skip();
    }

    protected bool AtPlainStatement() => At(Landmarks) || (IsName(Current) && (StartsLine || Peek().Kind == Becomes));

    /// <summary>Skips to a symbol, if it comes soon and in the same phrase. Brackets in between are passed in pairs.</summary>
    protected bool SkipAheadTo(TokenKind kind)
    {
        if (FindAhead(kind) is not { } start)
            return false;
        while (Current.Start < start)
            Skip();
        return At(kind);
    }

    private int? FindAhead(TokenKind kind)
    {
        int line = Source.LineOf(Current.Start), depth = 0;
        Lexeme token = Current;
        for (int passed = 0; passed < FarthestLook && token.Kind != TokenKind.EndOfFile; passed++, token = After(token))
        {
            if (token.Kind == kind && (depth <= 0 || token.IsWord))
                return token.Start;

            // The first token is the one in the way, and may be anything. After it the search keeps to the phrase.
            bool endsPhrase = Landmarks.Contains(token.Kind) || token.Kind is TokenKind.Becomes or TokenKind.Semicolon;
            if (passed > 0 && (endsPhrase || Source.LineOf(token.Start) > line))
                break;
            depth += token.Kind is TokenKind.LeftParenthesis or TokenKind.LeftBracket ? 1 : token.Kind is TokenKind.RightParenthesis or TokenKind.RightBracket ? -1 : 0;
        }

        return null;
    }

    private void RecoverAt(TokenKind kind, string purpose)
    {
        if (MendKeyword(kind, isRequired: true))
        {
            Advance();
        }
        else if (kind != TokenKind.LeftParenthesis && FindAhead(kind) is not null && !(StartsLine && AtPlainStatement()))
        {
            Complain()?.InPlaceOf(kind, purpose);
            if (SkipAheadTo(kind))
                Advance();
        }
        else if (AreConfused(kind, Current.Kind))
        {
            ComplainAndMend()?.InPlaceOf(kind, purpose);
            Advance();
        }
        else
        {
            bool isOnlyMissing = kind != TokenKind.LeftBrace && (At(TokenKind.Semicolon) || AtPlainStatement()) && !At(TokenKind.RightBrace);
            bool isBracket = kind is TokenKind.RightParenthesis or TokenKind.RightBracket;
            (!isOnlyMissing ? Complain() : isBracket ? ComplainOfPhrase() : ComplainAndMend())?.Missing(kind, purpose);
        }
    }

    private static Parser For(SourceText source, Language language, CompileLimits limits) => language switch
    {
        Language.Pl0 => new Pl0Parser(source, limits),
        Language.Sw => new SwParser(source, limits),
        Language.Tiny => new TinyParser(source, limits),
        _ => throw new ArgumentOutOfRangeException(nameof(language), language, "There is no such language."),
    };

    private static bool AreConfused(TokenKind expected, TokenKind found) => (expected, found)
        is (TokenKind.Then, TokenKind.Do) or (TokenKind.Do, TokenKind.Then) or (TokenKind.Becomes or TokenKind.In, TokenKind.Equal)
        or (TokenKind.Colon, TokenKind.Semicolon);

    private SyntaxTree Parse()
    {
        if (Source.Decoding == Decoding.Binary)
            Report.Binary();
        else if (Source.Size > Limits.MaxSourceSize)
            Report.TooLarge(Limits.MaxSourceSize);

        Mark program = Open();
        if (Mistakes.ErrorCount == 0)
        {
            MoveTo(0);
            program = Open();
            ParseProgram();
        }
        else
        {
            Close(Open(), SyntaxKind.Block);
        }

        EndDamage(int.MaxValue);
        if (Damage.StructureIsInDoubt)
            Damage.DeclaredNames = Array.ConvertAll(_declared, static how => how != Declared.No);
        Close(program, SyntaxKind.Program);
        return new SyntaxTree(Source, Language, Lexer, _tree, Mistakes, Damage);
    }
}
