using System.Runtime.InteropServices;

namespace Pl0.Cli.Terminal;

/// <summary>What the console's streams hide, and Linux and macOS can be asked. On Windows each answer is no.</summary>
internal static class Posix
{
    public const int StandardInput = 0, StandardOutput = 1;

    private const short Writable = 0x04, Error = 0x08, HungUp = 0x10;
    private const int GetDescriptorFlags = 1, CloseOnExec = 1;
    private const int FileSizeSignal = 25, Ignore = 1;
    private const int Interrupted = 4, BrokenPipe = 32;

    /// <summary>Whether standard output is a broken pipe.</summary>
    public static bool HasOutputLostItsReader()
    {
        var request = new PollRequest { Descriptor = StandardOutput, Events = Writable };
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Answer & (Error | HungUp)) != 0;
    }

    /// <summary>
    /// Whether the tool started without standard input. The runtime then takes the descriptor for a pipe of its own, on
    /// which a read would wait for ever, and marks it close-on-exec, which an inherited descriptor cannot be.
    /// </summary>
    public static bool WasInputClosed() => !OperatingSystem.IsWindows() && !IsInherited(StandardInput);

    /// <summary>Whether a descriptor is open, and is none of the runtime's own.</summary>
    public static bool IsInherited(int descriptor) => (Control(descriptor, GetDescriptorFlags) & CloseOnExec) == 0;

    /// <summary>
    /// Makes a write past the limit on a file's size fail, where it would otherwise kill the process in the middle.
    /// </summary>
    public static void SurviveFileSizeLimit()
    {
        if (!OperatingSystem.IsWindows())
            _ = SetSignalHandler(FileSizeSignal, Ignore);
    }

    /// <summary>
    /// Writes at a descriptor's own position, which the shell shares and a <see cref="FileStream"/> would not move.
    /// </summary>
    public static void WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            nint written = Write(descriptor, in bytes[0], bytes.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
                bytes = bytes[(int)written..];
            else if (error == BrokenPipe)
                return;
            else if (error != Interrupted)
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, in byte bytes, nint count);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalHandler(int signal, nint handler);

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Control(int descriptor, int command);

    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Answer;
    }
}
