using System.Text.Json.Nodes;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>A WebDriver command, by its name in Firefox's Marionette protocol and by its path over HTTP.</summary>
internal sealed record DriverCommand(string Name, string Path, bool IsGet = false);

internal sealed class DriverException(string message) : Exception(message);

/// <summary>
/// The system's Firefox or WebKit. Playwright drives only its own builds of those, and Selenium needs a geckodriver,
/// which Debian does not have. So this sends the few WebDriver commands that the tour needs.
/// </summary>
internal abstract class DrivenBrowser : IDisposable
{
    public Task GoToAsync(string url) => SendAsync(new("Navigate", "url"), new { url });

    public Task BackAsync() => SendAsync(new("Back", "back"), new { });

    public async Task<string> CurrentTabAsync() =>
        (string)(await SendAsync(new("GetWindowHandle", "window", IsGet: true), new { }))!;

    /// <summary>Opens a tab, and switches to it.</summary>
    public async Task<string> NewTabAsync()
    {
        var tab = (string)(await SendAsync(new("NewWindow", "window/new"), new { type = "tab" }))!["handle"]!;
        await SwitchToAsync(tab);
        return tab;
    }

    public Task SwitchToAsync(string handle) => SendAsync(new("SwitchToWindow", "window"), new { handle });

    /// <summary>The page as a PDF on A4, unless its style sheet asks for something else.</summary>
    public async Task<byte[]> PrintAsync()
    {
        var pdf = await SendAsync(new("Print", "print"), new { page = new { width = 21.0, height = 29.7 } });
        return Convert.FromBase64String((string)pdf!);
    }

    public Task<JsonNode?> EvaluateAsync(string expression) =>
        SendAsync(
            new("ExecuteScript", "execute/sync"),
            new { script = $"return {expression}", args = Array.Empty<int>() }
        );

    /// <summary>Waits until the expression is true. A script fails while the page is being replaced, so that is tried again.</summary>
    public Task WaitForAsync(string expression) =>
        Wait.UntilAsync(
            async () =>
            {
                try
                {
                    return (bool?)await EvaluateAsync($"Boolean({expression})") == true;
                }
                catch (DriverException)
                {
                    return false;
                }
            },
            expression
        );

    public async Task ClickAsync(string selector)
    {
        var element = $"document.querySelector(`{selector}`)";
        await WaitForAsync($"document.readyState === 'complete' && {element}");

        // Later, so that the script has returned before its page is left.
        await EvaluateAsync($"void setTimeout(() => {element}.click())");
    }

    public abstract void Dispose();

    /// <returns>The command's value.</returns>
    /// <exception cref="DriverException">The browser answered with an error.</exception>
    protected abstract Task<JsonNode?> SendAsync(DriverCommand command, object parameters);
}
