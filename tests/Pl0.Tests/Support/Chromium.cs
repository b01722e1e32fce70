using PuppeteerSharp;

namespace Pl0.Tests.Support;

internal static class Chromium
{
    private static readonly string[] QuietFlags =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    /// <summary>Starts the headless browser, or skips the test.</summary>
    public static Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = ExternalTool.Require("chromium"),
        DefaultViewport = new ViewPortOptions { Width = 1440, Height = 810 },
        Timeout = 120_000,

        // Chromium will not start as root with its sandbox on.
        Args = Environment.IsPrivilegedProcess ? [.. QuietFlags, "--no-sandbox"] : QuietFlags,
    });
}
