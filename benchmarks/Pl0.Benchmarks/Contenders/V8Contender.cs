using System.Globalization;
using Microsoft.ClearScript;
using Microsoft.ClearScript.V8;

namespace Pl0.Benchmarks.Contenders;

/// <summary>V8 through ClearScript, in strict mode, with all of its compilers.</summary>
internal sealed class V8Contender() : WorkloadContender("v8", "V8")
{
    public override string? Obstacle =>
        Directory.EnumerateFiles(AppContext.BaseDirectory, "ClearScriptV8.*").Any() ? null : "it has no package for this platform";

    public override bool CompilesInBackground => true;

    /// <summary>Makes an engine, and has it compile and run the script "once".</summary>
    public static long RunOnce() => Number(new V8ScriptEngine().Evaluate(Script.Read("once.js")));

    public override Func<long, long> Load(string script)
    {
        var engine = new V8ScriptEngine();
        engine.Execute($"'use strict';{Script.Read($"{script}.js")}");
        var function = (ScriptObject)engine.Global["run"];
        return n =>
        {
            long result = Number(function.InvokeAsFunction((int)n));
            GC.KeepAlive(engine);
            return result;
        };
    }

    private static long Number(object value) => Convert.ToInt64(value, CultureInfo.InvariantCulture);
}
