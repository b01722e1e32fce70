using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Binds the statements that read and write.</summary>
internal sealed class InputOutputBinder(Binder binder, BoundProgram program, SemanticErrors errors)
{
    public void Bind(InputOutputSyntax statement)
    {
        if (binder.Names.NamesRoutine(statement.Keyword) && statement.LooksLikeCall)
            binder.Calls.BindCall(statement.AsCall);
        else if (statement.Node.Kind == SyntaxKind.Read)
            BindRead(statement);
        else
            BindWrite(statement);
    }

    private void BindRead(InputOutputSyntax statement)
    {
        if (statement.Items.IsEmpty)
            errors.NoTarget(statement.Node.Span, "to read into");
        foreach (SyntaxNode item in statement.Items)
        {
            if (item.Kind is SyntaxKind.Name or SyntaxKind.Element or SyntaxKind.Error)
                binder.Places.BindTarget(item);
            else
                errors.NoTarget(item.Span, "to read into");
        }
    }

    // An item's type decides how it prints, so a bool that counts as a number is given that type.
    private void BindWrite(InputOutputSyntax statement)
    {
        foreach (SyntaxNode item in statement.Items)
        {
            if (item.Kind != SyntaxKind.Text)
                program.SetType(item, binder.Conversions.AsNumber(item, binder.Expressions.BindValue(item)));
        }
    }
}
