using System.Net;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace NyaWeb.Tests.Support;

/// <summary>A web server whose answers the test decides: a federation, a collector, a TLS proxy.</summary>
internal sealed class LoopbackServer : IAsyncDisposable
{
    private readonly WebApplication _app;

    public LoopbackServer(RequestDelegate answer, X509Certificate2? certificate = null)
    {
        Answer = answer;
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, Port, listen =>
                _ = certificate is null ? listen : listen.UseHttps(certificate)
            )
        );
        _app = builder.Build();
        _app.Run(context => Answer(context));
        Task.Run(() => _app.StartAsync()).GetAwaiter().GetResult();
    }

    public int Port { get; } = Ports.Free();

    public string Url => $"http://127.0.0.1:{Port}";

    public RequestDelegate Answer { get; set; }

    public static RequestDelegate Text(string body) => context => context.Response.WriteAsync(body);

    /// <summary>With an ETag, and 304 to whoever has it.</summary>
    public static RequestDelegate Versioned(string body)
    {
        var tag = $"\"{Guid.NewGuid():N}\"";
        return context =>
        {
            context.Response.Headers.ETag = tag;
            return (context.Request.Headers.IfNoneMatch == tag ? Status(304) : Text(body))(context);
        };
    }

    public static RequestDelegate Status(int status) =>
        context =>
        {
            context.Response.StatusCode = status;
            return Task.CompletedTask;
        };

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync(new CancellationToken(canceled: true));
        await _app.DisposeAsync();
    }
}
