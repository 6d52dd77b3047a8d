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

    /// <summary>HttpClient notices a broken connection, but not a response that the server ended early.</summary>
    public void AssertWhole()
    {
        if (Response.RequestMessage!.Method == HttpMethod.Head)
        {
            return;
        }

        Assert.Equal(Response.Content.Headers.ContentLength ?? Bytes.Length, Bytes.Length);
        if (Response.Content.Headers.ContentType?.MediaType == "text/html" && Bytes.Length > 0)
        {
            Assert.EndsWith("</html>", Body.TrimEnd());
        }

        if (Response.Content.Headers.ContentType?.MediaType == "application/json")
        {
            Assert.NotNull(Json);
        }
    }

    public string Text(string selector = "main") => Texts(selector).Single();

    public string[] Texts(string selector) =>
        [.. Html.QuerySelectorAll(selector).Select(element => Regex.Replace(element.TextContent, @"\s+", " ").Trim())];

    public string[] Attributes(string selector, string name) =>
        [.. Html.QuerySelectorAll(selector).Select(element => element.GetAttribute(name) ?? "")];
}
