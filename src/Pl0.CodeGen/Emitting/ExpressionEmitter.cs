using System.Diagnostics;
using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Emits expressions in postfix order: the operands, and then their operator.</summary>
internal sealed class ExpressionEmitter(Emitter emitter, BoundProgram program, CodeBuffer code)
{
    /// <summary>Leaves the value of an expression on the stack.</summary>
    public void EmitValue(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Name:
                EmitName(node);
                break;
            case SyntaxKind.Integer:
                code.Emit(Operation.Literal, node.Number, node.Span);
                break;
            case SyntaxKind.Chain or SyntaxKind.Comparison:
                EmitChain(new ChainSyntax(node));
                break;
            default:
                EmitNested(node);
                break;
        }

        EmitConversion(node);
    }

    public void EmitConstant(long cell, TypeSymbol type, TextSpan span)
    {
        if (type == TypeSymbol.Real)
            code.Emit(Operation.LoadReal, emitter.Tables.NumberOfReal(cell), span);
        else
            code.Emit(Operation.Literal, cell, span);
    }

    private void EmitName(SyntaxNode name)
    {
        switch (program.SymbolOf(name))
        {
            case VariableSymbol variable:
                emitter.Places.EmitLoad(name, variable);
                break;
            case ConstantSymbol constant:
                EmitConstant(constant.Cell, constant.Type, name.Span);
                break;
            default:
                emitter.Calls.EmitInvocation(name);
                break;
        }
    }

    private void EmitChain(ChainSyntax chain)
    {
        EmitValue(chain.Head);
        foreach (LinkSyntax link in chain.Links)
        {
            EmitValue(link.Right);
            code.Emit(program.OperatorOf(link.Operator), link.Operator.Span);
            EmitConversion(link.Operator);
        }
    }

    /// <summary>Emits an expression that may hold others to any depth.</summary>
    private void EmitNested(SyntaxNode node)
    {
        DeepStack.Check();
        var unary = new UnarySyntax(node);
        switch (node.Kind)
        {
            case SyntaxKind.Element:
                emitter.Places.EmitAddress(node);
                code.Emit(Operation.LoadIndirect, node.Span);
                break;
            case SyntaxKind.Call:
                emitter.Calls.EmitCall(new CallSyntax(node));
                break;
            case SyntaxKind.Real:
                EmitConstant(node.Number, TypeSymbol.Real, node.Span);
                break;
            case SyntaxKind.True or SyntaxKind.False:
                code.Emit(Operation.Literal, Arithmetic.Cell(node.Kind == SyntaxKind.True), node.Span);
                break;
            case SyntaxKind.Parenthesized or SyntaxKind.Positive or SyntaxKind.ToInteger or SyntaxKind.ToReal:
                EmitValue(unary.Operand);
                break;
            case SyntaxKind.Negative or SyntaxKind.Complement or SyntaxKind.Odd:
                EmitValue(unary.Operand);
                code.Emit(program.OperatorOf(node), unary.Operator);
                break;
            case SyntaxKind.Not:
                EmitValue(unary.Operand);
                emitter.Conditions.EmitComparisonWithZero(Operator.Equal, unary.Operator);
                break;
            case SyntaxKind.Increment or SyntaxKind.Decrement:
                emitter.Places.EmitIncrement(new IncrementSyntax(node), givesValue: true);
                break;
            default:
                throw new UnreachableException($"{node.Kind} is no value.");
        }
    }

    private void EmitConversion(SyntaxNode node)
    {
        Conversion conversion = program.ConversionOf(node);
        if (conversion == Conversion.None)
            return;
        if (conversion.HasFlag(Conversion.Negate))
            code.Emit(Operator.Negate, node.Span);
        if (conversion.HasFlag(Conversion.ToReal))
            code.Emit(Operator.ToReal, node.Span);
        if (conversion.HasFlag(Conversion.ToInteger))
            code.Emit(Operator.ToInteger, node.Span);
        if (conversion.HasFlag(Conversion.ToBoolean))
            emitter.Conditions.EmitComparisonWithZero(Operator.NotEqual, node.Span);
    }
}
