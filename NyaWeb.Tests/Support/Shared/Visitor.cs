using System.Text;
using System.Text.Json.Nodes;
using AngleSharp.Html.Dom;

namespace NyaWeb.Tests.Support;

/// <summary>One user's browser at the HTTP level: it keeps cookies, and follows no redirect by itself.</summary>
internal sealed class Visitor(HttpClient http, TimeProvider? clock = null)
{
    public Dictionary<string, string> Cookies { get; init; } = [];

    public Dictionary<string, string> Headers { get; } = [];

    public DateTimeOffset Now => (clock ?? TimeProvider.System).GetUtcNow();

    public string CookieHeader => string.Join("; ", Cookies.Select(cookie => $"{cookie.Key}={cookie.Value}"));

    public static HttpClient ClientFor(int port) =>
        new(
            new SocketsHttpHandler
            {
                UseCookies = false,
                AllowAutoRedirect = false,
                UseProxy = false,
            }
        )
        {
            BaseAddress = new($"http://127.0.0.1:{port}"),
        };

    public static string Base64(string xml) => Convert.ToBase64String(Encoding.UTF8.GetBytes(xml));

    /// <summary>Another browser with the cookies that this one has now, at the same server or another.</summary>
    public Visitor Copy(HttpClient? at = null) => new(at ?? http, clock) { Cookies = new(Cookies) };

    public Task<Reply> GetAsync(string url) => SendAsync(HttpMethod.Get, url);

    public Task<Reply> PostAsync(string url, params (string Name, string? Value)[] fields) =>
        SendAsync(
            HttpMethod.Post,
            url,
            new FormUrlEncodedContent(
                fields
                    .Where(field => field.Value is not null)
                    .Select(field => KeyValuePair.Create(field.Name, field.Value))
            )
        );

    /// <summary>Opens a page and posts a form with that page's antiforgery token.</summary>
    public async Task<Reply> SubmitAsync(string page, string action, params (string, string?)[] fields) =>
        await PostAsync(
            action,
            [
                .. fields,
                (
                    "__RequestVerificationToken",
                    (await GetAsync(page)).Attributes("[name=__RequestVerificationToken]", "value")[0]
                ),
            ]
        );

    public Task<Reply> SignOutAsync() => SubmitAsync("/", "/saml/logout");

    public Task<Reply> SearchAsync(string query) => SubmitAsync("/applicants", "/applicants", ("query", query));

    /// <summary>Sends a page's form as a browser would, with some fields changed, and follows the redirect.</summary>
    public async Task<Reply> UseFormAsync(Reply page, string selector, params (string Name, string? Value)[] changes)
    {
        var form = (IHtmlFormElement)page.Html.QuerySelector(selector)!;
        static string? ValueOf(AngleSharp.Dom.IElement field) =>
            field switch
            {
                IHtmlSelectElement select => (
                    select.Options.FirstOrDefault(option => option.HasAttribute("selected")) ?? select.Options[0]
                ).Value,
                IHtmlTextAreaElement area => area.Value,
                _ => field.GetAttribute("value"),
            };

        (string Name, string? Value)[] fields =
        [
            .. form.QuerySelectorAll("input:not([type=checkbox]), input[checked], select, textarea")
                .Select(field => (Name: field.GetAttribute("name")!, Value: ValueOf(field)))
                .Where(field => !changes.Any(change => change.Name == field.Name))
                .Concat(changes)
                .Select(field => (field.Name, field.Value ?? "")),
        ];
        var action = form.GetAttribute("action")!;
        var reply =
            form.GetAttribute("method") == "get"
                ? await GetAsync(
                    $"{action}?{string.Join('&', fields.Select(f => $"{f.Name}={Uri.EscapeDataString(f.Value!)}"))}"
                )
                : await PostAsync(action, fields);
        return reply.Status is 302 or 303 ? await GetAsync(reply.Location) : reply;
    }

    public Task<Reply> FollowAsync(Reply page, string link) => GetAsync(page.Attributes(link, "href")[0]);

    public async Task<SentMessage> StartLoginAsync(TestIdp? idp = null, string returnUrl = "/me") =>
        SentMessage.In(
            (
                await GetAsync(
                    $"/saml/login?entityID={Uri.EscapeDataString((idp ?? TestIdp.Lund).EntityId)}&returnUrl={Uri.EscapeDataString(returnUrl)}"
                )
            ).Location
        );

    /// <summary>Starts a login and has the IdP answer it, without posting the answer.</summary>
    public async Task<string> FetchResponseAsync(Login? login = null, TestIdp? idp = null, string returnUrl = "/me") =>
        (idp ?? TestIdp.Lund).Respond(await StartLoginAsync(idp, returnUrl), login ?? new(), Now);

    public Task<Reply> PostResponseAsync(string xml) => PostAsync("/saml/acs", ("SAMLResponse", Base64(xml)));

    public Task<Reply> PostSoapAsync(string envelope) =>
        SendAsync(HttpMethod.Post, "/saml/slo/soap", new StringContent(envelope, Encoding.UTF8, "text/xml"));

    public async Task<Reply> TrySignInAsync(Login? login = null, TestIdp? idp = null) =>
        await PostResponseAsync(await FetchResponseAsync(login, idp));

    public async Task<Visitor> SignInAsync(Login? login = null, TestIdp? idp = null)
    {
        Assert.Equal("/me", (await TrySignInAsync(login, idp)).Location);
        return this;
    }

    public async Task<JsonNode> MeAsync() => (await GetAsync("/api/me")).Json;

    public Task ReadyBecomesAsync(int status) =>
        Wait.UntilAsync(async () => (await GetAsync("/health/ready")).Status == status, $"ready to answer {status}");

    public async Task<bool> IsSignedInAsync() =>
        (await GetAsync("/api/me")).Status switch
        {
            200 => true,
            401 => false,
            var status => throw new InvalidOperationException($"/api/me answered {status}."),
        };

    public async Task<Reply> SendAsync(HttpMethod method, string url, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(method, url) { Content = content };
        foreach (var (name, value) in Headers.Append(new("Cookie", CookieHeader)).Where(header => header.Value != ""))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await http.SendAsync(request);
        var reply = new Reply(response, await response.Content.ReadAsByteArrayAsync());
        reply.AssertWhole();
        foreach (
            var cookie in reply.Header("Set-Cookie")?.Split('\n').Select(line => line.Split(';')[0].Split('=', 2)) ?? []
        )
        {
            Cookies[cookie[0]] = cookie[1];
            _ = cookie[1] == "" && Cookies.Remove(cookie[0]);
        }

        return reply;
    }
}
