using Microsoft.AspNetCore.Http;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;
using Xunit.Sdk;

namespace NyaWeb.E2E.Browser;

/// <summary>The checks that every browser test relies on must themselves be able to fail.</summary>
public sealed class WatchTests : IAsyncLifetime
{
    private readonly LoopbackServer _server = new(Page("<p>Hello"));
    private readonly Chromium _browser = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await _server.DisposeAsync();
        await _browser.DisposeAsync();
    }

    [Fact]
    public async Task ScriptError_FailsTheTest()
    {
        _server.Answer = Page("<script>misspelt()</script>");

        await (await _browser.OpenAsync(_server.Url)).GotoAsync("/");

        Assert.Contains("misspelt", (await Assert.ThrowsAsync<TrueException>(_browser.CloseWindowsAsync)).Message);
    }

    [Fact]
    public async Task ScriptThatIsMissing_FailsTheTest()
    {
        var (page, missing) = (Page("<script src='/gone.js'></script>"), LoopbackServer.Status(404));
        _server.Answer = context => context.Request.Path == "/gone.js" ? missing(context) : page(context);

        await (await _browser.OpenAsync(_server.Url)).GotoAsync("/");

        Assert.Contains("gone.js", (await Assert.ThrowsAsync<TrueException>(_browser.CloseWindowsAsync)).Message);
    }

    [Fact]
    public async Task ResponseThatIsCutOff_FailsTheTest()
    {
        var page = await _browser.OpenAsync(_server.Url);
        await page.GotoAsync("/");
        _server.Answer = async context =>
        {
            await Page("<p>Half")(context);
            throw new InvalidOperationException("After the response has begun.");
        };

        var failed = new TaskCompletionSource();
        page.RequestFailed += (_, _) => failed.TrySetResult();
        await page.EvaluateAsync("location = '/cut'");
        await failed.Task.WaitAsync(TimeSpan.FromSeconds(30));

        Assert.Contains("/cut", (await Assert.ThrowsAsync<TrueException>(_browser.CloseWindowsAsync)).Message);
    }

    [Fact]
    public async Task Back_RestoresThePageFromTheCache()
    {
        _server.Answer = Page("<script>onpageshow = event => event.persisted && fetch('/restored')</script>");
        var page = await _browser.OpenAsync(_server.Url);
        await page.GotoAsync("/first");
        await page.GotoAsync("/second");
        List<string> asked = [];
        _server.Answer = context => Task.Run(() => asked.Add(context.Request.Path));

        await page.EvaluateAsync("history.back()");

        await Wait.UntilAsync(() => asked.Contains("/restored"), "the restored page");
        Assert.DoesNotContain("/first", asked);
    }

    private static RequestDelegate Page(string html) =>
        context =>
        {
            context.Response.ContentType = "text/html";
            return context.Response.WriteAsync(html);
        };
}
