using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace NyaWeb.E2E.Support;

/// <summary>
/// The system's Chromium, or the one that CHROMIUM names. It can reach loopback and nothing else. A script error, a
/// breach of the content security policy or a response that was cut off fails the test when its windows are closed.
/// </summary>
internal sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] CutOff =
    [
        "net::ERR_INCOMPLETE_CHUNKED_ENCODING",
        "net::ERR_CONTENT_LENGTH_MISMATCH",
        "net::ERR_EMPTY_RESPONSE",
        "net::ERR_CONNECTION_RESET",
        "net::ERR_CONNECTION_CLOSED",
        "net::ERR_HTTP2_PROTOCOL_ERROR",
    ];

    /// <summary>
    /// The address bar's pop-ups cost a second of CPU for each window, and a spare renderer is started in vain. This
    /// list replaces Playwright's own, so it repeats those of its entries that would call out or delay a page.
    /// </summary>
    private static readonly string[] UnusedFeatures =
    [
        "WebUIOmniboxPopup",
        "WebUIOmniboxAimPopup",
        "PreloadTopChromeWebUI",
        "AimEnabled",
        "AvoidUnnecessaryBeforeUnloadCheckSync",
        "DestroyProfileOnBrowserClose",
        "HttpsUpgrades",
        "LensOverlay",
        "MediaRouter",
        "NetworkTimeServiceQuerying",
        "OptimizationHints",
        "PaintHolding",
        "PreconnectToSearch",
        "RenderDocument",
        "SpareRendererForSitePerProcess",
    ];

    /// <summary>One for all tests, since a start takes seconds. It ends when this process closes its pipe to Playwright.</summary>
    private static readonly Lazy<Task<IBrowser>> Browser = new(LaunchAsync);

    private readonly ConcurrentQueue<IBrowserContext> _windows = new();
    private readonly ConcurrentQueue<string> _problems = new();

    /// <summary>A window with no cookies.</summary>
    public async Task<IPage> OpenAsync(string origin, bool withJavaScript = true, string language = "sv-SE")
    {
        var context = await (await Browser.Value).NewContextAsync(
            new()
            {
                BaseURL = origin,
                IgnoreHTTPSErrors = true,
                Locale = language,
                JavaScriptEnabled = withJavaScript,
                ViewportSize = new() { Width = 1280, Height = 800 },
            }
        );
        _windows.Enqueue(context);
        Watch(context, origin);
        return await context.NewPageAsync();
    }

    public async Task CloseWindowsAsync()
    {
        while (_windows.TryDequeue(out var window))
        {
            await window.CloseAsync();
        }

        var problems = _problems.ToList();
        _problems.Clear();
        Assert.True(problems.Count == 0, $"The browser reported:\n{string.Join('\n', problems)}");
    }

    public async ValueTask DisposeAsync() => await CloseWindowsAsync();

    private static async Task<IBrowser> LaunchAsync()
    {
        var playwright = await Playwright.CreateAsync();
        return await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? Find(),

                // Playwright turns the cache off, but users have it.
                IgnoreDefaultArgs = ["--disable-back-forward-cache"],
                Args =
                [
                    "--host-resolver-rules=MAP *.test 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--no-proxy-server",
                    "--disable-quic",
                    "--disable-gpu",
                    $"--disable-features={string.Join(',', UnusedFeatures)}",
                ],
            }
        );
    }

    /// <summary>Covers every tab of the window. The IdP's own faults are not ours.</summary>
    private void Watch(IBrowserContext context, string origin)
    {
        bool IsOurs(string? url) => url is null || url.StartsWith(origin, StringComparison.Ordinal);
        void ReportIf(bool condition, string problem)
        {
            if (condition)
            {
                _problems.Enqueue(problem);
            }
        }

        // Chromium may ask for the slow IdP's icon when our page is already shown, and blames our policy.
        bool IsIdpsIcon(string text) => text.Contains("/favicon.ico") && !text.Contains(origin);

        context.WebError += (_, error) => ReportIf(IsOurs(error.Page?.Url), error.Error);
        context.Console += (_, message) =>
            ReportIf(message.Text.Contains("Content Security Policy") && !IsIdpsIcon(message.Text), message.Text);
        context.Response += (_, response) =>
            ReportIf(
                IsOurs(response.Url) && response is { Status: >= 400, Request.ResourceType: "script" or "stylesheet" },
                $"{response.Url}: {response.Status}"
            );
        context.RequestFailed += (_, request) =>
            ReportIf(IsOurs(request.Url) && CutOff.Contains(request.Failure), $"{request.Url}: {request.Failure}");
    }

    private static string Find() =>
        (
            from name in new[] { "chromium", "chromium-browser", "google-chrome" }
            from folder in Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
            select Path.Combine(folder, name)
        ).FirstOrDefault(File.Exists)
        ?? throw new InvalidOperationException("Chromium is not on PATH. Install it, or name it in CHROMIUM.");
}
