using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace NyaWeb.Tests.Support;

internal sealed record Reply(HttpResponseMessage Response, byte[] Bytes)
{
    public int Status => (int)Response.StatusCode;

    /// <summary>What was asked for.</summary>
    public string Address => Response.RequestMessage!.RequestUri!.PathAndQuery;

    public string Body => Encoding.UTF8.GetString(Bytes);

    public string Location =>
        Response.Headers.Location?.OriginalString
        ?? throw new InvalidOperationException($"Status {Status} is no redirect: {Cause} {Body}");

    public IDocument Html => field ??= new HtmlParser().ParseDocument(Body);

    public JsonNode Json => JsonNode.Parse(Bytes)!;

    /// <summary>The cause that an error page gives.</summary>
    public string? Cause => Html.QuerySelector("#cause")?.GetAttribute("data-cause");

    public string? Header(string name) =>
        Response.Headers.TryGetValues(name, out var values) || Response.Content.Headers.TryGetValues(name, out values)
            ? string.Join('\n', values)
            : null;

    public string Text(string selector = "main") => Texts(selector).Single();

    public string[] Texts(string selector) =>
        [.. Html.QuerySelectorAll(selector).Select(element => Regex.Replace(element.TextContent, @"\s+", " ").Trim())];

    public string[] Attributes(string selector, string name) =>
        [.. Html.QuerySelectorAll(selector).Select(element => element.GetAttribute(name) ?? "")];
}
