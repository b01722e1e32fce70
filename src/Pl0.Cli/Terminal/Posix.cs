using System.Runtime.InteropServices;

namespace Pl0.Cli.Terminal;

/// <summary>What the console's streams hide, and Linux and macOS can be asked. On Windows each answer is no.</summary>
internal static class Posix
{
    private const int StandardInput = 0, StandardOutput = 1;
    private const short Writable = 0x04, Error = 0x08, HungUp = 0x10;
    private const int GetDescriptorFlags = 1, CloseOnExec = 1;

    /// <summary>Whether standard output is a broken pipe.</summary>
    public static bool HasOutputLostItsReader()
    {
        var request = new PollRequest { Descriptor = StandardOutput, Events = Writable };
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Answer & (Error | HungUp)) != 0;
    }

    /// <summary>
    /// Whether the tool started without standard input. The runtime then takes the descriptor for a pipe of its own, on which a read would wait
    /// for ever, and marks it close-on-exec, which an inherited descriptor cannot be.
    /// </summary>
    public static bool WasInputClosed() => !OperatingSystem.IsWindows() && (Control(StandardInput, GetDescriptorFlags) & CloseOnExec) != 0;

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
