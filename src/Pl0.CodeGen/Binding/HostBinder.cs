using Pl0.Lexing;
using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Declares what the host gives, before the script's first line.</summary>
internal sealed class HostBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    /// <summary>The table of scopes has a slot for each name, so the host's names get their numbers before it is made.</summary>
    public static void NumberNames(SyntaxTree tree, CompileOptions options)
    {
        foreach (HostVariable variable in options.HostVariables)
            tree.Lexer.Names.Intern(variable.Name);
        foreach (HostImport function in options.HostFunctions)
            tree.Lexer.Names.Intern(function.Name);
    }

    public void DeclareNames(CompileOptions options)
    {
        NameTable words = program.Tree.Lexer.Names;
        ScopeTable scopes = binder.Names.Scopes;
        foreach (HostImport function in options.HostFunctions)
        {
            var symbol = new HostFunctionSymbol(function) { Type = TypeSymbol.Of(function.Signature.Result?.Kind) };
            scopes.Add(words.Intern(function.Name), NameSpace.Host, program.Register(symbol));
        }

        foreach (HostVariable variable in options.HostVariables)
        {
            var symbol = new VariableSymbol(variable.Name, default, 0)
            {
                Type = TypeSymbol.Of(variable.Type.Kind),
                Length = variable.Length,
                AwaitsDeclaration = true,
            };
            binder.Frames.Allocate(program.Main, symbol);
            scopes.Add(words.Intern(variable.Name), binder.Names.SpaceOf(symbol.IsArray), symbol);
            program.Main.Members.Add(symbol);
        }
    }

    /// <summary>The host's variable, if a declaration of the main block repeats it.</summary>
    /// <param name="name">The declared name.</param>
    /// <param name="type">The declared type.</param>
    /// <param name="length">0 for a scalar; null for an array whose size has an error.</param>
    public VariableSymbol? Claim(SyntaxNode name, TypeSymbol type, int? length)
    {
        if (binder.CurrentRoutine != program.Main || name.Kind == SyntaxKind.Error)
            return null;

        ScopeTable scopes = binder.Names.Scopes;
        NameSpace space = binder.Names.SpaceOf(isArray: length != 0);
        if (scopes.Find(name.Name, space) is not VariableSymbol { AwaitsDeclaration: true } host)
        {
            if (scopes.FindInAnyCase(name.Name, space) is VariableSymbol { AwaitsDeclaration: true } similar)
                errors.HostNameInOtherCase(name, similar);
            return null;
        }

        if (host.Length != (length ?? host.Length) || (binder.Traits.DeclaresTypes && host.Type != type))
        {
            errors.DiffersFromHost(name, host);
            host.IsDamaged = true;
        }

        (host.AwaitsDeclaration, host.Span) = (false, name.Span);
        return host;
    }
}
