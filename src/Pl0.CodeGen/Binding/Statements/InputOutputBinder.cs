using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds the statements that read and write.</summary>
internal readonly struct InputOutputBinder(Binder binder)
{
    private SemanticErrors Errors => binder.Errors;

    public void Bind(InputOutputSyntax statement)
    {
        if (binder.Names.NamesRoutine(statement.Keyword) && statement.LooksLikeCall)
            binder.Calls.BindStatement(statement.AsCall);
        else if (statement.Node.Kind == SyntaxKind.Read)
            BindRead(statement);
        else
            BindWrite(statement);
    }

    private void BindRead(InputOutputSyntax statement)
    {
        if (statement.Items.IsEmpty)
            Errors.NoTarget(statement.Node.Span, "to read into");
        foreach (SyntaxNode item in statement.Items)
        {
            if (item.Kind is not (SyntaxKind.Name or SyntaxKind.Element or SyntaxKind.Member or SyntaxKind.Error))
                Errors.NoTarget(item.Span, "to read into");
            else if (binder.Places.BindTarget(item) is { Kind: TypeKind.Object } type)
                Errors.HasNoText(item, type, "read");
        }
    }

    private void BindWrite(InputOutputSyntax statement)
    {
        foreach (SyntaxNode item in statement.Items)
        {
            TypeSymbol type = item.Kind == SyntaxKind.Text ? TypeSymbol.String : binder.Expressions.BindValue(item);
            if (type.Kind is TypeKind.Object or TypeKind.Nil)
                Errors.HasNoText(item, type, "written");
            else if (type == TypeSymbol.Boolean && PrintsAsNumber(item))
                binder.Conversions.TryWiden(item, TypeSymbol.Integer);
        }
    }

    private bool PrintsAsNumber(SyntaxNode boolean) =>
        binder.Traits.IntegersAreConditions || binder.Expressions.KeepsUntypedRules(Conversions.Unwrap(boolean));
}
