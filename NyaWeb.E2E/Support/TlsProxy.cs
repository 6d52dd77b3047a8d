using System.Buffers;
using Microsoft.AspNetCore.Http.Features;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>Ends TLS and passes requests on in plain HTTP, with no forwarding headers: the least that an operator's proxy may do.</summary>
internal static class TlsProxy
{
    public static LoopbackServer To(int port)
    {
        var http = Visitor.ClientFor(port);
        return new(
            async context =>
            {
                using var body = new MemoryStream();
                await context.Request.Body.CopyToAsync(body);
                using var request = new HttpRequestMessage(
                    new(context.Request.Method),
                    context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget
                )
                {
                    Content = new ByteArrayContent(body.ToArray()),
                };
                request.Content.Headers.TryAddWithoutValidation("Content-Type", context.Request.ContentType);
                foreach (var name in new[] { "Cookie", "Sec-Fetch-Site" })
                {
                    request.Headers.TryAddWithoutValidation(name, context.Request.Headers[name].ToString());
                }

                using var response = await http.SendAsync(request);
                context.Response.StatusCode = (int)response.StatusCode;
                foreach (
                    var (name, values) in response
                        .Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
                        .Where(header => header.Key is not ("Transfer-Encoding" or "Connection"))
                )
                {
                    context.Response.Headers[name] = values.ToArray();
                }

                await response.Content.CopyToAsync(context.Response.Body);
            },
            TestKeys.Site
        );
    }
}
