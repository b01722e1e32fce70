namespace Pl0.Machine;

/// <summary>
/// What a run was doing when the host called into it, set aside until that call has ended. The frames above the globals
/// are moved out of the memory, so that a routine which the host calls always starts in the same place, where the
/// interpreter expects it.
/// </summary>
/// <param name="Stack">The frames, and where they stand.</param>
/// <param name="Extent">The number of cells, from cell 0, that they can touch.</param>
/// <param name="Handler">The routine at the bottom of the frames; null for the main block.</param>
/// <param name="Pending">The asynchronous hook that they wait for.</param>
/// <param name="Below">What they had interrupted themselves.</param>
internal sealed record Interruption(
    StackImage Stack, int Extent, RoutineLayout? Handler, Task<HostValue>? Pending, Interruption? Below);

/// <summary>A copy of the calls in progress, without the globals.</summary>
/// <param name="Halt">What they wait for, if anything.</param>
/// <param name="P">The next instruction.</param>
/// <param name="B">The base of the innermost frame.</param>
/// <param name="Cells">The cells in use above the main block's frame.</param>
/// <param name="StepsUsed">The steps that count toward their step limit.</param>
/// <param name="Request">The number of the request that they wait for; otherwise 0.</param>
internal sealed record StackImage(Halt Halt, int P, int B, long[] Cells, long StepsUsed, long Request);
