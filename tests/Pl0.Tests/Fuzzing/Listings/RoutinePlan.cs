using Pl0.Tests.Generation.Building;

namespace Pl0.Tests.Fuzzing.Listings;

/// <summary>What is settled about a generated routine before any code is written, so that routines can call each other.</summary>
internal sealed class RoutinePlan
{
    /// <summary>The cell of the main block that loops and recursive calls count in. Nothing else stores to it.</summary>
    public const int Counter = 3;

    public RoutinePlan(int index, RoutinePlan parent, Dice dice)
    {
        (Index, Scopes) = (index, [this, .. parent?.Scopes ?? []]);
        IsReference = parent is null ? [] : dice.Several(0, dice.Pick([0, 1, 2, 2, 3, 3, 5, 9, 60]), () => dice.Chance(35));
        HasResult = parent is not null && dice.Chance(60);
        HasLeadingJump = dice.Chance(50);
        FirstVariable = parent is null ? Counter + 1 : Counter;
        FrameSize = FirstVariable + dice.Between(parent is null ? 1 : 0, dice.Pick([2, 4, 4, 4, 8, 8, 20, 70, 300]));

        // Arrays lie anywhere in the frame: over each other, and over cells that are used as scalars too.
        Arrays = FrameSize == FirstVariable ? [] : [.. dice.Several(0, 2, () => dice.Between(FirstVariable, FrameSize - 1)).Select(start => (start, dice.Between(1, FrameSize - start)))];
        int[] cells = [.. Parameters.Except(References), .. Enumerable.Range(FirstVariable, FrameSize - FirstVariable)];
        Scalars = cells.Length == 0 ? [] : dice.Several(1, dice.Pick([1, 2, 2, 6]), () => dice.Pick(cells));
    }

    public int Index { get; }

    /// <summary>The routine itself and those around it, by level difference.</summary>
    public RoutinePlan[] Scopes { get; }

    public RoutinePlan Parent => Scopes.ElementAtOrDefault(1);

    /// <summary>An item for each parameter.</summary>
    public bool[] IsReference { get; }

    public bool HasResult { get; }

    public bool HasLeadingJump { get; }

    public int FirstVariable { get; }

    public int FrameSize { get; }

    public (int Offset, int Length)[] Arrays { get; }

    public string Entry => $"entry{Index}";

    public string Body => $"body{Index}";

    public IEnumerable<int> References => Parameters.Where(offset => IsReference[IsReference.Length + offset]);

    /// <summary>The cells that are loaded and stored by name: few, so that what one instruction stores another is likely to load.</summary>
    public int[] Scalars { get; }

    public string Directives =>
        (Parent is null ? "" : $".routine {Index} r{Index}({Signature}){(HasResult ? ": integer" : "")} at {Entry} in {Parent.Index}\n")
        + (FrameSize == Counter ? "" : $".var cells[{FrameSize - Counter}]: integer at {Counter}\n");

    private IEnumerable<int> Parameters => Enumerable.Range(-IsReference.Length, IsReference.Length);

    private string Signature => string.Join(", ", IsReference.Select(isReference => isReference ? "var integer" : "integer"));
}
