using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The way into the three recursive-descent parsers.</summary>
/// <remarks>
/// Each rule of a grammar is a method, which adds exactly one node to the tree, even after an error. Rules for
/// statements take the set of symbols that may follow them, and recovery skips no further than those.
/// </remarks>
internal static class Parser
{
    public static SyntaxTree Parse(SourceText source, ParseOptions options) =>
        DeepStack.Run((source, options), static job => Parse(new ParseContext(job.source, job.options)));

    /// <summary>An empty tree, whose one error says why the source is not parsed.</summary>
    public static SyntaxTree Refuse(SourceText source, ParseOptions options, Action<SyntaxErrors> giveReason)
    {
        var context = new ParseContext(source, options);
        giveReason(context.Errors.Report);
        return Parse(context);
    }

    private static SyntaxTree Parse(ParseContext context)
    {
        if (context.Source.Decoding == Decoding.Binary)
            context.Errors.Report.Binary();
        else if (context.Source.Size > context.Limits.MaxSourceSize)
            context.Errors.Report.TooLarge(context.Limits.MaxSourceSize);

        bool isRefused = context.Errors.Mistakes.ErrorCount > 0;
        if (!isRefused)
            context.Tokens.Start();

        Mark program = context.Tree.Open();
        if (isRefused)
            context.Tree.Close(program, SyntaxKind.Block);
        else
            ParseProgram(context);
        context.Tree.Close(program, SyntaxKind.Program);

        context.Errors.Finish(context.Names);
        return new SyntaxTree(context);
    }

    private static void ParseProgram(ParseContext context)
    {
        if (context.Grammar.Language == Language.Pl0)
            new Pl0Parser(context).ParseProgram();
        else if (context.Grammar.Language == Language.Sw)
            new SwParser(context).ParseProgram();
        else
            new TinyParser(context).ParseProgram();
    }
}
