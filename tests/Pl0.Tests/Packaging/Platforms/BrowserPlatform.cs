using System.Net;
using Pl0.Tests.Support;
using PuppeteerSharp;

namespace Pl0.Tests.Packaging.Platforms;

/// <summary>A trimmed WebAssembly app on the main thread of headless Chromium. The test answers the page's requests, so there is no server.</summary>
internal sealed class BrowserPlatform(IBrowser browser, IPage page) : IPlatform
{
    private const string StartDotnet = """
        async () => {
          const runtime = await (await import("/_framework/dotnet.js")).dotnet.create();
          globalThis.answer = (await runtime.getAssemblyExports("Browser")).Exports.Answer;
        }
        """;

    public static async Task<IPlatform> Start()
    {
        ExternalTool.Require("chromium");
        var site = Path.Combine(Publish(), "wwwroot");
        var browser = await Chromium.Launch();
        var page = await browser.NewPageAsync();
        await page.SetRequestInterceptionAsync(true);
        page.Request += (_, asked) => asked.Request.RespondAsync(Serve(site + new Uri(asked.Request.Url).AbsolutePath));
        await page.GoToAsync("http://localhost/");
        await page.EvaluateFunctionAsync(StartDotnet);
        return new BrowserPlatform(browser, page);
    }

    public Task<string> Answer(string line) => page.EvaluateFunctionAsync<string>("line => answer(line)", line);

    public void Dispose() => browser.Dispose();

    private static string Publish() => new Consumer("Browser", "Probe", "ProbeInBrowser")
    {
        ProjectSdk = "Microsoft.NET.Sdk.WebAssembly",
        Items = Consumer.Reference("Pl0.Editing"),
        Properties = """
            <TargetFramework>net10.0</TargetFramework>
            <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
            <RunAnalyzers>false</RunAnalyzers>
            <TrimMode>full</TrimMode>
            <CompressionEnabled>false</CompressionEnabled>
            """,
    }.Publish();

    private static ResponseData Serve(string path) => new()
    {
        Status = HttpStatusCode.OK,
        ContentType = Path.GetExtension(path) switch { ".js" => "text/javascript", ".wasm" => "application/wasm", _ => "text/html" },
        BodyData = File.Exists(path) ? File.ReadAllBytes(path) : "<!doctype html>"u8.ToArray(),
    };
}
