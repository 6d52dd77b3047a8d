using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace NyaWeb.E2E.Support;

/// <summary>
/// Stands between the browser and the development IdP, and makes it behave as a real one on a slow network. Every page
/// takes a while. A logout takes longer, and ends the IdP's session only on a second request, as Shibboleth's can.
/// </summary>
internal sealed class SlowIdp(int port)
{
    private const string SecondStep = "/logout-step-2";

    private static readonly TimeSpan PageTime = TimeSpan.FromMilliseconds(100);

    private readonly Proxy _proxy = new(port);
    private readonly ConcurrentDictionary<string, HttpRequestMessage> _logouts = new();

    /// <summary>Runs while the browser waits for the first step of a logout.</summary>
    public Func<Task> DuringLogout { get; set; } = WaitAsUsualAsync;

    /// <summary>Longer than an open page takes to notice that its session has ended.</summary>
    public static Task WaitAsUsualAsync() => Task.Delay(TimeSpan.FromSeconds(1.5));

    public async Task AnswerAsync(HttpContext context)
    {
        var path = context.Request.Path;
        if (path == SecondStep && _logouts.TryRemove(context.Request.Query["id"].ToString(), out var logout))
        {
            await Task.Delay(PageTime);
            await _proxy.AnswerAsync(context, logout);
        }
        else if (path == "/saml2/idp/SingleLogoutService.php")
        {
            await BeginLogoutAsync(context);
        }
        else
        {
            var isPage = path.Value!.EndsWith(".php", StringComparison.Ordinal);
            await Task.Delay(isPage ? PageTime : TimeSpan.Zero);
            await _proxy.PassOnAsync(context);
        }
    }

    private async Task BeginLogoutAsync(HttpContext context)
    {
        var id = $"{Guid.NewGuid():N}";
        _logouts[id] = await Proxy.ReadAsync(context);
        await DuringLogout();
        context.Response.ContentType = "text/html";
        await context.Response.WriteAsync($"<meta http-equiv=refresh content='0; url={SecondStep}?id={id}'>Wait.");
    }
}
