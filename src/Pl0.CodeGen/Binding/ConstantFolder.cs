using Pl0.Machine;
using Pl0.Parsing;

namespace Pl0.CodeGen;

/// <summary>Evaluates a bound expression at compile time, with the machine's own arithmetic.</summary>
internal struct ConstantFolder(BoundProgram program)
{
    /// <summary>After a failure, the part that is not constant, or whose operator faults.</summary>
    public SyntaxNode Culprit { get; private set; }

    /// <summary>After a failure, the fault; null if the culprit is not constant.</summary>
    public FaultKind? Fault { get; private set; }

    public bool TryFold(SyntaxNode node, out long cell) => TryFoldUnconverted(node, out cell) && TryConvert(node, ref cell);

    private bool TryFoldUnconverted(SyntaxNode node, out long cell)
    {
        cell = 0;
        switch (node.Kind)
        {
            case SyntaxKind.Integer or SyntaxKind.Real:
                cell = node.Number;
                return true;
            case SyntaxKind.True or SyntaxKind.False:
                cell = Arithmetic.Cell(node.Kind == SyntaxKind.True);
                return true;
            case SyntaxKind.Name when program.SymbolOf(node) is ConstantSymbol constant:
                cell = constant.Cell;
                return true;
            case SyntaxKind.Parenthesized or SyntaxKind.Positive or SyntaxKind.ToInteger or SyntaxKind.ToReal:
                DeepStack.Check();
                return TryFold(new UnarySyntax(node).Operand, out cell);
            case SyntaxKind.Negative or SyntaxKind.Odd or SyntaxKind.Not:
                // 'not' compares with 0, which is the second operand here.
                DeepStack.Check();
                return TryFold(new UnarySyntax(node).Operand, out cell) && TryApply(node, program.OperatorOf(node), ref cell, 0);
            case SyntaxKind.Chain or SyntaxKind.Comparison:
                return TryFoldChain(new ChainSyntax(node), out cell);
            default:
                Culprit = node;
                return false;
        }
    }

    private bool TryFoldChain(ChainSyntax chain, out long cell)
    {
        if (!TryFold(chain.Head, out cell))
            return false;
        foreach (LinkSyntax link in chain.Links)
        {
            if (!TryFold(link.Right, out long right)
                || !TryApply(link.Operator, program.OperatorOf(link.Operator), ref cell, right)
                || !TryConvert(link.Operator, ref cell))
                return false;
        }

        return true;
    }

    // The other conversions are for the host's bools and TINY's relations, and neither stands in a constant.
    private bool TryConvert(SyntaxNode node, ref long cell) => program.ConversionOf(node) switch
    {
        Conversion.ToReal => TryApply(node, Operator.ToReal, ref cell, 0),
        Conversion.ToInteger => TryApply(node, Operator.ToInteger, ref cell, 0),
        _ => true,
    };

    private bool TryApply(SyntaxNode node, Operator @operator, ref long cell, long right)
    {
        Fault = Arithmetic.Apply(@operator, cell, right, out cell);
        Culprit = node;
        return Fault is null;
    }
}
