using System.Runtime.InteropServices;

namespace Pl0.Benchmarks.Contenders;

/// <summary>
/// LuaJIT, through the shared library that comes with it. Each run has a new state, as under the <c>luajit</c> command:
/// traces are tied to the closures that they were recorded for, so a state that has run a workload before runs it more slowly.
/// </summary>
internal sealed class LuaJitContender() : Contender("luajit", "LuaJIT")
{
    private static readonly string[] LibraryNames = ["libluajit-5.1.so.2", "libluajit-5.1.2.dylib", "lua51.dll"];

    private readonly nint _library = LibraryNames.Select(name => NativeLibrary.TryLoad(name, out nint handle) ? handle : 0).FirstOrDefault(handle => handle != 0);

    private delegate nint NewState();

    private delegate void OnState(nint state);

    private delegate int LoadString(nint state, [MarshalAs(UnmanagedType.LPUTF8Str)] string source);

    private delegate int ProtectedCall(nint state, int arguments, int results, int handler);

    private delegate void PushNumber(nint state, double value);

    private delegate double ToNumber(nint state, int index);

    public bool IsInstalled => _library != 0;

    public override Func<long, long> Load(string script)
    {
        string source = Script.Read($"{script}.lua");
        var (newState, openLibraries, close) = (Import<NewState>("luaL_newstate"), Import<OnState>("luaL_openlibs"), Import<OnState>("lua_close"));
        var (load, call) = (Import<LoadString>("luaL_loadstring"), Import<ProtectedCall>("lua_pcall"));
        var (push, read) = (Import<PushNumber>("lua_pushnumber"), Import<ToNumber>("lua_tonumber"));
        return n =>
        {
            nint state = newState();
            openLibraries(state); // This also turns the JIT on.
            Check(load(state, source));
            Check(call(state, 0, 1, 0));
            push(state, n);
            Check(call(state, 1, 1, 0));
            long result = (long)read(state, -1);
            close(state);
            return result;
        };

        void Check(int status)
        {
            if (status != 0)
                throw new InvalidOperationException($"LuaJIT gave status {status} for '{script}'.");
        }
    }

    private T Import<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(_library, name));
}
