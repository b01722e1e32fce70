using Pl0.CodeGen;
using Pl0.Lexing;
using Pl0.Parsing;

namespace Pl0.Editing;

/// <summary>Finds the call whose arguments are being written.</summary>
/// <remarks>An unfinished call has no reliable end in the tree, so this goes back through the tokens.</remarks>
internal readonly struct CallHelper(Analysis analysis)
{
    private static readonly TokenSet NeverInArguments = TokenSet.Of(
        TokenKind.Semicolon, TokenKind.Becomes, TokenKind.Begin, TokenKind.End, TokenKind.Then, TokenKind.Do,
        TokenKind.If, TokenKind.While, TokenKind.LeftBrace, TokenKind.RightBrace);

    public SignatureHelp? HelpAt(int offset)
    {
        TokenList tokens = analysis.Tokens;
        (int depth, int commas) = (0, 0);
        for (int index = tokens.Before(offset); index > 0 && !NeverInArguments.Contains(tokens[index].Kind); index--)
        {
            switch (tokens[index].Kind)
            {
                case TokenKind.RightParenthesis or TokenKind.RightBracket:
                    depth++;
                    break;
                case TokenKind.LeftParenthesis or TokenKind.LeftBracket when depth > 0:
                    depth--;
                    break;
                case TokenKind.LeftParenthesis when HelpAfter(tokens[index - 1], commas) is { } help:
                    return help;
                case TokenKind.LeftParenthesis or TokenKind.LeftBracket:
                    commas = 0;
                    break;
                case TokenKind.Comma when depth == 0:
                    commas++;
                    break;
            }
        }

        return null;
    }

    private SignatureHelp? HelpAfter(Lexeme word, int commas)
    {
        if (!word.IsWord || analysis.Names.At(word.Start) is not { Symbol: { } symbol, IsDeclaration: false } name
            || analysis.Describer.SignaturesOf(symbol).ToArray() is not [_, ..] forms)
            return null;
        int active = symbol is BuiltInSymbol builtIn ? BestForm(builtIn.Function, name.Node, commas) : 0;
        return new SignatureHelp(forms, active, commas);
    }

    /// <summary>Of the forms that are long enough, the first that takes the most arguments as they are.</summary>
    private int BestForm(BuiltInFunction function, SyntaxNode name, int commas)
    {
        TypeSymbol[] given = [.. analysis.Nodes.ParentOf(name).Children.Skip(1).Select(analysis.Program.TypeOf)];
        return Enumerable.Range(0, function.Overloads.Length)
            .OrderByDescending(form => function.Overloads[form].Parameters.Length >= Math.Max(commas + 1, given.Length))
            .ThenByDescending(form =>
                function.Overloads[form].Parameters.Zip(given, (a, b) => a == b).Count(fits => fits))
            .First();
    }
}
