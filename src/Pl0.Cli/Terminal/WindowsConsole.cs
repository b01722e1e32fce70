using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Pl0.Cli.Terminal;

/// <summary>
/// Sets a Windows console to UTF-8 and to colours. The console outlives the process, so both must be put back.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsConsole
{
    private const int StandardError = -12;
    private const uint Utf8 = 65001;
    private const uint ProcessedOutput = 1, VirtualTerminalProcessing = 4;

    private readonly nint _errors = GetStdHandle(StandardError);
    private readonly uint? _codePage;
    private readonly uint? _mode;

    public WindowsConsole()
    {
        uint codePage = GetConsoleOutputCP();
        if (!(Console.IsOutputRedirected && Console.IsErrorRedirected) && SetConsoleOutputCP(Utf8))
            _codePage = codePage;
        if (Colours.AreWanted && GetConsoleMode(_errors, out uint mode)
            && SetConsoleMode(_errors, mode | ProcessedOutput | VirtualTerminalProcessing))
            _mode = mode;
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Restore();
    }

    /// <summary>False where the console would print a colour's escape sequence as it stands.</summary>
    public bool ShowsColours => _mode is not null;

    /// <summary>An ordinary exit does this by itself, but a signal does not.</summary>
    public void Restore()
    {
        if (_codePage is { } codePage)
            SetConsoleOutputCP(codePage);
        if (_mode is { } mode)
            SetConsoleMode(_errors, mode);
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int stream);

    [DllImport("kernel32")]
    private static extern uint GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern bool SetConsoleOutputCP(uint codePage);

    [DllImport("kernel32")]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
