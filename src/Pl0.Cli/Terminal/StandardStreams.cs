using System.Runtime.InteropServices;
using System.Text;

namespace Pl0.Cli.Terminal;

/// <summary>The process's three streams, in UTF-8. Buffered output is never lost or overtaken: not by a message, a read or Ctrl-C.</summary>
internal sealed class StandardStreams : IDisposable
{
    /// <summary>The name of a file that stands for standard input or standard output.</summary>
    public const string FileName = "-";

    private const int BufferSize = 16 * 1024;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>How long output may wait in the buffer while the program computes.</summary>
    private static readonly TimeSpan FlushInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>How long Ctrl-C waits for a reader that has stopped taking output.</summary>
    private static readonly TimeSpan FlushPatience = TimeSpan.FromSeconds(2);

    private readonly OutputStream _outputStream = new();
    private readonly PosixSignalRegistration _interrupt;
    private readonly PosixSignalRegistration _termination;

    public StandardStreams()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
            Console.OutputEncoding = Utf8;
        Output = TextWriter.Synchronized(new StreamWriter(_outputStream, Utf8, BufferSize));
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => FlushAndExit());
        _termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => FlushForLastTime());
        new Thread(FlushRegularly) { IsBackground = true }.Start();
    }

    /// <summary>Standard output. It locks itself for each write.</summary>
    public TextWriter Output { get; }

    /// <summary>Standard input. A read that is still waiting when the time limit has passed throws <see cref="TimeoutException"/>.</summary>
    public TextReader OpenInput(TimeSpan? timeLimit) =>
        new StreamReader(new InputStream(BeforeWaitingForInput, timeLimit), Utf8, detectEncodingFromByteOrderMarks: true, BufferSize);

    /// <summary>Writes bytes to standard output, after all the text so far.</summary>
    public void WriteBytes(byte[] bytes)
    {
        Output.Flush();
        _outputStream.Write(bytes, 0, bytes.Length);
    }

    /// <summary>Ends the line of output that a program left open, if any.</summary>
    public void StartLine()
    {
        Output.Flush();
        if (_outputStream.IsInsideLine)
            Output.Write('\n');
    }

    /// <summary>Writes a diagnostic, a fault or a remark to standard error, after all the output so far.</summary>
    public void Report(string message)
    {
        // On a shared screen the message would otherwise run on from the program's last line.
        if (!Console.IsOutputRedirected && !Console.IsErrorRedirected)
            StartLine();
        Output.Flush();
        WriteError((Colours.AreWanted ? Colours.Paint(message) : message) + "\n");
    }

    /// <summary>Reports what went wrong with the command itself.</summary>
    public void ReportFailure(string message) => Report(Failure(message));

    public void Dispose()
    {
        Output.Flush();
        _interrupt.Dispose();
        _termination.Dispose();
    }

    /// <summary>Ends the process, for when standard output itself has failed.</summary>
    public static void Abort(string message)
    {
        WriteError(Failure(message) + "\n");
        Environment.Exit((int)ExitCode.Usage);
    }

    private static string Failure(string message) => "pl0: error: " + message;

    private static void WriteError(string text)
    {
        try
        {
            using Stream errors = Console.OpenStandardError();
            errors.Write(Utf8.GetBytes(text));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // There is nowhere left to say so; the exit code still tells.
        }
    }

    private void BeforeWaitingForInput()
    {
        Output.Flush();
        if (!Console.IsInputRedirected && !Console.IsErrorRedirected)
            WriteError("? ");
    }

    private void FlushRegularly()
    {
        while (true)
        {
            Thread.Sleep(FlushInterval);
            Output.Flush();
        }
    }

    // A signal arrives on a thread of its own, so it is served whether the program computes or waits for input.
    private void FlushAndExit()
    {
        FlushForLastTime();
        Environment.Exit((int)ExitCode.Interrupted);
    }

    // The lock is never given back, so the program writes nothing more while the process ends.
    private void FlushForLastTime()
    {
        if (Monitor.TryEnter(Output, FlushPatience))
            Output.Flush();
    }
}
