namespace Pl0.Benchmarks.Contenders;

/// <summary>Everything that is measured, in the order of the reports.</summary>
internal static class Roster
{
    public static Contender CSharp { get; } = new CSharpContender();

    public static Pl0Contender Compiled { get; } = new("compiled", "Compiled", Engine.Compiled);

    public static Pl0Contender Auto { get; } = new("auto", "Auto", Engine.Auto);

    public static Pl0Contender Interpreter { get; } = new("interpreter", "Interpreter", Engine.Interpreter);

    public static Pl0Contender Sliced { get; } = new("sliced", "Interpreter in slices", Engine.Interpreter) { Slice = 10_000 };

    public static Pl0Contender Textbook { get; } = new("textbook", "Textbook", Engine.Textbook);

    public static LuaJitContender LuaJit { get; } = new();

    public static KeraLuaContender Lua { get; } = new();

    public static EmbeddedContender[] ManagedPeers { get; } = [new LuaCSharpContender(), new JintContender(), new MoonSharpContender()];

    public static EmbeddedContender[] EmbeddedPeers { get; } = [Lua, .. ManagedPeers];

    public static Contender[] All { get; } = [CSharp, Compiled, Auto, Interpreter, Sliced, Textbook, LuaJit, .. EmbeddedPeers];
}
