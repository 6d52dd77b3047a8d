using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>Passes requests on in plain HTTP, with no forwarding headers: the least that an operator's proxy may do.</summary>
internal sealed class Proxy(int port)
{
    private readonly HttpClient _http = Visitor.ClientFor(port);

    /// <summary>Reads a request, so that it can be passed on later.</summary>
    public static async Task<HttpRequestMessage> ReadAsync(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        var target = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var request = new HttpRequestMessage(new(context.Request.Method), target)
        {
            Content = new ByteArrayContent(body.ToArray()),
        };
        request.Content.Headers.TryAddWithoutValidation("Content-Type", context.Request.ContentType);
        return request;
    }

    public async Task PassOnAsync(HttpContext context) => await AnswerAsync(context, await ReadAsync(context));

    /// <summary>Sends the request with the context's cookies, and gives the context its response.</summary>
    public async Task AnswerAsync(HttpContext context, HttpRequestMessage request)
    {
        foreach (var name in new[] { "Cookie", "Sec-Fetch-Site" })
        {
            request.Headers.TryAddWithoutValidation(name, context.Request.Headers[name].ToString());
        }

        using var response = await _http.SendAsync(request);
        context.Response.StatusCode = (int)response.StatusCode;
        var headers = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated);
        foreach (var (name, values) in headers.Where(header => header.Key is not ("Transfer-Encoding" or "Connection")))
        {
            context.Response.Headers[name] = values.ToArray();
        }

        await response.Content.CopyToAsync(context.Response.Body);
    }
}
