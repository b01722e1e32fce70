using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Emits the statements that read and write.</summary>
internal sealed class InputOutputEmitter(Emitter emitter, BoundProgram program, CodeBuffer code)
{
    public void Emit(InputOutputSyntax statement)
    {
        if (program.SymbolOf(statement.Keyword) is not null)
            emitter.Calls.EmitStatement(statement.AsCall);
        else if (statement.Node.Kind == SyntaxKind.Read)
            EmitRead(statement);
        else
            EmitWrite(statement);
    }

    private void EmitRead(InputOutputSyntax statement)
    {
        foreach (SyntaxNode target in statement.Items)
        {
            emitter.Places.BeginStore(target);
            code.Emit(OperatorsOf(program.TypeOf(target)).Read, target.Span);
            emitter.Places.EndStore(target);
        }
    }

    private void EmitWrite(InputOutputSyntax statement)
    {
        foreach (SyntaxNode item in statement.Items)
        {
            EmitItem(item);
            if (statement.Node.Kind == SyntaxKind.WriteLines && !statement.Items.EndsWith(item))
                code.Emit(Operator.EndLine, statement.Keyword.Span);
        }

        code.Emit(Operator.EndLine, statement.Keyword.Span);
    }

    private void EmitItem(SyntaxNode item)
    {
        if (item.Kind == SyntaxKind.Text)
        {
            string text = program.Tree.Lexer.ValueOfText(item.Span.Start);
            code.Emit(Operation.WriteText, emitter.Tables.NumberOfString(text), item.Span);
            return;
        }

        emitter.Expressions.EmitValue(item);
        code.Emit(OperatorsOf(program.TypeOf(item)).Write, item.Span);
    }

    private static (Operator Read, Operator Write) OperatorsOf(TypeSymbol type) => type.Kind switch
    {
        TypeKind.Real => (Operator.ReadReal, Operator.WriteReal),
        TypeKind.Boolean => (Operator.ReadBoolean, Operator.WriteBoolean),
        _ => (Operator.Read, Operator.Write),
    };
}
