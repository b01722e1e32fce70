namespace Pl0.Machine;

/// <summary>Runs work that cannot be interrupted, or that needs more stack than a host's thread may have, while the run stays free to be cancelled.</summary>
internal static class SideThread
{
    private const int StackBytes = 16 << 20;
    private const int PollMilliseconds = 5;

    /// <summary>Starts the work, and waits until it is done or the watchdog fires. It must not throw: that would end the process.</summary>
    /// <returns>Whether a thread could be had.</returns>
    public static bool TryRun(Action work, Watchdog watchdog)
    {
        var thread = new Thread(work.Invoke, StackBytes) { IsBackground = true, Name = "Pl0 compiler" };
        try
        {
            thread.UnsafeStart();
        }
        catch (Exception exception) when (exception is OutOfMemoryException or PlatformNotSupportedException)
        {
            return false;
        }

        bool isDone = false;
        while (!isDone && !watchdog.HasFired)
            isDone = thread.Join(PollMilliseconds);
        return true;
    }
}
