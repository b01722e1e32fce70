using Pl0.Lexing;

namespace Pl0.Parsing;

/// <summary>The state of one parse, which all parts of a parser share.</summary>
internal sealed class ParseContext
{
    public ParseContext(SourceText source, Grammar grammar, CompileLimits limits)
    {
        (Source, Grammar, Limits) = (source, grammar, limits);
        SourceText readable = source.Size > limits.MaxSourceSize ? SourceText.From("", source.Name) : source;
        Lexer = Lexer.For(readable, Spellings.Of(grammar.Language));

        var confidence = new Confidence();
        Tokens = new TokenReader(this, confidence);
        Tree = new TreeBuilder(Tokens, readable.Text.Length);
        Errors = new ErrorReporter(this, confidence);
        Names = new DeclaredNames(Lexer.Names);
        Nesting = new Nesting(Errors, limits);
    }

    public SourceText Source { get; }

    public Grammar Grammar { get; }

    public CompileLimits Limits { get; }

    public Lexer Lexer { get; }

    public TokenReader Tokens { get; }

    public TreeBuilder Tree { get; }

    public ErrorReporter Errors { get; }

    public DeclaredNames Names { get; }

    public Nesting Nesting { get; }
}
