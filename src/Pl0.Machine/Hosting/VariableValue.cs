using Pl0.Machine;
using static System.FormattableString;

namespace Pl0;

/// <summary>A script's variable with the value that it had when it was asked for. Immutable.</summary>
public sealed class VariableValue
{
    internal const int ElementsShown = 100;

    private readonly Variable _variable;
    private readonly ReadOnlyMemory<long> _cells;

    internal VariableValue(Variable variable, int address, bool isReference, ReadOnlyMemory<long> cells) =>
        (_variable, Address, IsReference, _cells) = (variable, address, isReference, cells);

    /// <summary>The name as it was declared.</summary>
    public string Name => _variable.Name;

    /// <summary>The type of the value, or of each element.</summary>
    public DataType Type => _variable.Type;

    /// <summary>Whether it is an array.</summary>
    public bool IsArray => _variable.IsArray;

    /// <summary>The number of elements; 1 if it is no array.</summary>
    public int Length => _cells.Length;

    /// <summary>The index of its first cell in the machine's memory.</summary>
    public int Address { get; }

    /// <summary>Whether it is a <c>var</c> parameter. Its own cell holds an address; <see cref="Value"/> is the value found there.</summary>
    public bool IsReference { get; }

    /// <summary>The value; of an array, the first element.</summary>
    public Pl0Value Value => this[0];

    /// <summary>An element, from 0.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such element.</exception>
    public Pl0Value this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Length, nameof(index));
            return VariableCells.Decode(_variable, _cells.Span[index]);
        }
    }

    /// <summary><c>name = 5</c>, or <c>name = [1, 2, 3]</c>, cut short after 100 elements.</summary>
    public override string ToString()
    {
        if (!IsArray)
            return $"{Name} = {Value}";
        string shown = string.Join(", ", Enumerable.Range(0, Math.Min(Length, ElementsShown)).Select(i => this[i]));
        return Length > ElementsShown ? Invariant($"{Name} = [{shown}, ... {Length - ElementsShown} more]") : $"{Name} = [{shown}]";
    }
}
