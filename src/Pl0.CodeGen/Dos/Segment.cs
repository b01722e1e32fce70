namespace Pl0.CodeGen.Dos;

/// <summary>
/// The 64 KiB of a <c>.COM</c> program, from low addresses to high: DOS's prefix, the file, the global variables, a
/// reserve, and the stack, which grows down.
/// </summary>
internal static class Segment
{
    /// <summary>The label of the lowest address that the program's own code may push to.</summary>
    public const string StackLimit = "stack_limit";

    /// <summary>
    /// Stack below the limit, for a call on its way to the check, the run-time routines, DOS and interrupts.
    /// </summary>
    public const int Reserve = 512;

    /// <summary>The bytes that the file, the global variables and the stack have to share.</summary>
    public const int Capacity = FirstStackPointer - Origin - Reserve;

    private const int Origin = 0x100;
    private const int FirstStackPointer = 0xFFFE;

    /// <summary>The return address and the caller's BP.</summary>
    private const int LinkBytes = 2 * FrameMap.WordSize;

    /// <summary>What the main block needs beside the file.</summary>
    public static long DataBytes(DosProgram program) => program.Main.VariableBytes + program.Main.StackBytes;

    /// <summary>
    /// Reports global variables that do not fit beside the file, and each routine whose frame would not fit even once.
    /// </summary>
    public static void CheckData(DosProgram program, long fileSize, DosDiagnostics diagnostics)
    {
        // The variables start at an even address.
        long room = Capacity - (fileSize + (fileSize & 1));
        if (DataBytes(program) > room)
            diagnostics.GlobalsTooLarge(program.Main.Routine, DataBytes(program), room);
        else
            room -= program.Main.VariableBytes;

        foreach (FrameMap frame in program.Frames.Where(frame => !frame.IsMain))
        {
            long bytes = frame.ArgumentBytes + LinkBytes + frame.StackBytes;
            if (bytes > room)
                diagnostics.FrameTooLarge(frame.Routine, bytes, room);
        }
    }
}
