using System.Runtime.InteropServices;
using System.Text;

namespace Pl0.Cli.Files;

/// <summary>
/// What Linux and macOS know of a file, and .NET does not tell: its kind, which file it is, and whose.
/// </summary>
internal sealed record FileStatus(ushort Mode, ulong Device, ulong Inode, uint User, uint Group)
{
    private const int KindBits = 0xF000, RegularKind = 0x8000;
    private const int CurrentFolder = -100, EmptyPath = 0x1000, BasicFields = 0x7FF;

    /// <summary>The size of Linux's <c>struct statx</c>. macOS's <c>struct stat</c> is smaller.</summary>
    private const int BufferSize = 256;

    /// <summary>Whether it holds contents, unlike a pipe or a device.</summary>
    public bool IsRegular => (Mode & KindBits) == RegularKind;

    /// <summary>Null if there is no such file, or the system cannot be asked.</summary>
    public static FileStatus? Of(string path) => Ask(CurrentFolder, path);

    /// <inheritdoc cref="Of(string)"/>
    public static FileStatus? Of(int descriptor) => Ask(descriptor, "");

    public bool IsSameFileAs(FileStatus other) => (Device, Inode) == (other.Device, other.Inode);

    /// <summary>Gives an open file this one's user and group, and says whether that was allowed.</summary>
    public bool TryPassOwnerTo(FileStream file)
    {
        int descriptor = (int)file.SafeFileHandle.DangerousGetHandle();
        return (Of(descriptor) is { } now && (now.User, now.Group) == (User, Group))
            || ChangeOwner(descriptor, User, Group) == 0;
    }

    private static FileStatus? Ask(int descriptor, string path)
    {
        byte[] name = Encoding.UTF8.GetBytes(path + '\0'), answer = new byte[BufferSize];
        T At<T>(int offset)
            where T : struct => MemoryMarshal.Read<T>(answer.AsSpan(offset));

        try
        {
            // Unlike that of stat, the layout of statx is the same on every processor.
            if (OperatingSystem.IsLinux()
                && StatX(descriptor, name, path.Length == 0 ? EmptyPath : 0, BasicFields, answer) == 0)
            {
                return new(
                    Mode: At<ushort>(28), Device: At<ulong>(136), Inode: At<ulong>(32),
                    User: At<uint>(20), Group: At<uint>(24));
            }

            if (OperatingSystem.IsMacOS() && AskMacOS(descriptor, name, answer) == 0)
            {
                return new(
                    Mode: At<ushort>(4), Device: At<uint>(0), Inode: At<ulong>(8),
                    User: At<uint>(16), Group: At<uint>(20));
            }
        }
        catch (EntryPointNotFoundException)
        {
            // The C library is too old to have the call.
        }

        return null;
    }

    // On Intel the plain names belong to an older layout.
    private static int AskMacOS(int descriptor, byte[] name, byte[] answer) =>
        RuntimeInformation.ProcessArchitecture == Architecture.X64
            ? descriptor == CurrentFolder ? IntelStat(name, answer) : IntelStat(descriptor, answer)
            : descriptor == CurrentFolder ? Stat(name, answer) : Stat(descriptor, answer);

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int StatX(int folder, byte[] path, int flags, uint fields, [Out] byte[] answer);

    [DllImport("libc", EntryPoint = "stat")]
    private static extern int Stat(byte[] path, [Out] byte[] answer);

    [DllImport("libc", EntryPoint = "fstat")]
    private static extern int Stat(int descriptor, [Out] byte[] answer);

    [DllImport("libc", EntryPoint = "stat$INODE64")]
    private static extern int IntelStat(byte[] path, [Out] byte[] answer);

    [DllImport("libc", EntryPoint = "fstat$INODE64")]
    private static extern int IntelStat(int descriptor, [Out] byte[] answer);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, uint user, uint group);
}
