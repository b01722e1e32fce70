using System.Collections.Concurrent;
using System.Diagnostics.Tracing;

namespace Pl0.Tests.Engines;

/// <summary>Hears from the runtime when it makes and frees the machine code of the routine with a number.</summary>
internal sealed class MethodListener(int routine) : EventListener
{
    private const EventKeywords JitKeyword = (EventKeywords)0x10;

    private readonly string _prefix = $"pl0_{routine}_";
    private readonly ConcurrentDictionary<ulong, bool> _isAlive = new();

    public ulong[] Loaded => [.. _isAlive.Keys];

    public ulong[] Alive => [.. _isAlive.Where(method => method.Value).Select(method => method.Key)];

    protected override void OnEventSourceCreated(EventSource source)
    {
        if (source.Name == "Microsoft-Windows-DotNETRuntime")
            EnableEvents(source, EventLevel.Verbose, JitKeyword);
    }

    protected override void OnEventWritten(EventWrittenEventArgs e)
    {
        if (e.PayloadNames?.IndexOf("MethodName") is >= 0 and int name && e.Payload[name] is string method && method.StartsWith(_prefix, StringComparison.Ordinal))
            _isAlive[(ulong)e.Payload[0]] = !e.EventName.StartsWith("MethodUnload", StringComparison.Ordinal);
    }
}
