using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace NyaWeb.Tests.Support;

/// <summary>The whole app in process, in Production, reached over plain HTTP as behind a TLS proxy. Only its clock is replaced.</summary>
internal sealed class Site : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _log = new();
    private SiteFactory _factory = null!;

    public Site(SiteSettings? settings = null)
    {
        Settings = settings ?? new();
        Start();
    }

    public SiteSettings Settings { get; }

    public JumpingClock Clock { get; } =
        new(DateTimeOffset.FromUnixTimeSeconds(DateTimeOffset.UtcNow.ToUnixTimeSeconds()));

    public DateTimeOffset Now => Clock.GetUtcNow();

    public HttpClient Http { get; private set; } = null!;

    public TestServer Server => _factory.Server;

    /// <summary>The operational log, as JSON lines.</summary>
    public string Log => string.Concat(_log);

    public string AuditText =>
        string.Concat(Directory.GetFiles(Settings.Folder["data/audit"], "*.jsonl").Order().Select(File.ReadAllText));

    public JsonNode[] Audit =>
        [.. AuditText.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    /// <summary>Checked after each request, and when the site stops.</summary>
    public ErrorWatch Errors { get; } = new();

    public T Get<T>()
        where T : notnull => _factory.Services.GetRequiredService<T>();

    public Visitor Visitor() => new(Http, Clock);

    public Task ReadyBecomesAsync(int status) => Visitor().ReadyBecomesAsync(status);

    public Task<Visitor> SignInAsync(Login? login = null, TestIdp? idp = null) => Visitor().SignInAsync(login, idp);

    /// <summary>Stops the app, and starts it again on the same storage with the settings as they now are.</summary>
    public async Task RestartAsync()
    {
        await _factory.DisposeAsync();
        Start();
    }

    public async ValueTask DisposeAsync()
    {
        await _factory.DisposeAsync();
        Settings.Dispose();
        Errors.AssertNoneUnexpected();
    }

    private void Start()
    {
        _factory = new SiteFactory(Settings, services =>
            services.AddSingleton<TimeProvider>(Clock).AddSingleton<ILogEventSink>(new Sink(_log, Errors))
        );
        Http = Task.Run(() => _factory.CreateDefaultClient(new CheckErrors(Errors))).GetAwaiter().GetResult();
    }

    private sealed class CheckErrors(ErrorWatch errors) : DelegatingHandler
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request,
            CancellationToken cancellation
        )
        {
            try
            {
                // The body ends when the server is done with the request, so all that it has to log is logged by then.
                var response = await base.SendAsync(request, cancellation);
                await response.Content.LoadIntoBufferAsync(cancellation);
                return response;
            }
            finally
            {
                errors.AssertNoneUnexpected();
            }
        }
    }

    private sealed class Sink(ConcurrentQueue<string> lines, ErrorWatch errors) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter();
            new CompactJsonFormatter().Format(logEvent, line);
            errors.Read(line.ToString());
            lines.Enqueue(line.ToString());
        }
    }
}

/// <summary>One site for a whole test class, with two IdPs. Tests that move the clock or change settings make their own.</summary>
public class SharedSite : IAsyncLifetime
{
    internal Site Site { get; private set; } = null!;

    public Task InitializeAsync()
    {
        var settings = new SiteSettings(TestIdp.Lund, TestIdp.Uppsala);
        Prepare(settings);
        Site = new(settings);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync() => await Site.DisposeAsync();

    internal virtual void Prepare(SiteSettings settings) { }
}
