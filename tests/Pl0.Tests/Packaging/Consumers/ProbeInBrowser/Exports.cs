using System.Runtime.InteropServices.JavaScript;
using System.Threading.Tasks;

[System.Runtime.Versioning.SupportedOSPlatform("browser")]
internal static partial class Exports
{
    [JSExport]
    public static Task<string> Answer(string line) => Probe.Answer(line);

    private static void Main()
    {
    }
}
