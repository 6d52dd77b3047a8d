using Microsoft.Playwright;

namespace NyaWeb.E2E.Support;

/// <summary>The system's Chromium, or the one that CHROMIUM names. It can reach loopback and nothing else.</summary>
internal sealed class Chromium(IPlaywright playwright, IBrowser browser) : IAsyncDisposable
{
    public static async Task<Chromium> LaunchAsync()
    {
        var playwright = await Playwright.CreateAsync();
        return new(
            playwright,
            await playwright.Chromium.LaunchAsync(
                new()
                {
                    ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? Find(),
                    Args =
                    [
                        "--host-resolver-rules=MAP *.test 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--no-proxy-server",
                        "--disable-quic",
                    ],
                }
            )
        );
    }

    /// <summary>A window with no cookies.</summary>
    public async Task<IPage> OpenAsync(string origin, bool withJavaScript = true)
    {
        var context = await browser.NewContextAsync(
            new()
            {
                BaseURL = origin,
                IgnoreHTTPSErrors = true,
                JavaScriptEnabled = withJavaScript,
                ViewportSize = new() { Width = 1280, Height = 800 },
            }
        );
        return await context.NewPageAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }

    private static string Find() =>
        (
            from name in new[] { "chromium", "chromium-browser", "google-chrome" }
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("Chromium is not on PATH. Install it, or name it in CHROMIUM.");
}
