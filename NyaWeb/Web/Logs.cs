using NyaWeb.Audit;
using NyaWeb.Saml;
using NyaWeb.Settings;
using NyaWeb.SignIn;
using Serilog;
using Serilog.Events;

namespace NyaWeb.Web;

/// <summary>The operational log, on standard output: readable in development, JSON elsewhere.</summary>
internal static class Logs
{
    public static void AddLogs(this WebApplicationBuilder builder) =>
        builder.Services.AddSerilog(
            (services, log) =>
            {
                log.MinimumLevel.Information()
                    .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                    .MinimumLevel.Override("Microsoft.Hosting.Lifetime", LogEventLevel.Information)
                    // Their base class narrates each challenge and refusal, which the request log has already.
                    .MinimumLevel.Override(typeof(SessionHandler).FullName!, LogEventLevel.Warning)
                    .MinimumLevel.Override(typeof(SamlHandler).FullName!, LogEventLevel.Warning)
                    // It warns that its keys are stored unencrypted, which docs/security.md states once and for all.
                    .MinimumLevel.Override(
                        "Microsoft.AspNetCore.DataProtection.KeyManagement.XmlKeyManager",
                        LogEventLevel.Error
                    )
                    .Filter.ByExcluding(IsFailedStart)
                    // The heads are evidence, so they are kept also where the operator has raised the level.
                    .MinimumLevel.Override(typeof(ChainHeadLog).FullName!, LogEventLevel.Information)
                    .WithSettings(builder.Configuration)
                    .ReadFrom.Services(services)
                    // After the operator's settings: this source writes whole URLs, and adds the path to every other event.
                    .MinimumLevel.Override("Microsoft.AspNetCore.Hosting.Diagnostics", LevelAlias.Off);
                if (builder.Environment.IsDevelopment())
                {
                    // Values are quoted as JSON, so that none can start a line of its own.
                    log.WriteTo.Console(
                        outputTemplate: "{Timestamp:HH:mm:ss} {Level:u3} {Message:j}{NewLine}{Exception}",
                        formatProvider: System.Globalization.CultureInfo.InvariantCulture
                    );
                }
                else
                {
                    log.WriteTo.Sink(new JsonOutputSink());
                }
            },
            preserveStaticLogger: true
        );

    /// <summary>One line a request. It names the route and never the URL, where a user may have typed anything.</summary>
    public static void UseRequestLog(this WebApplication app) =>
        app.UseSerilogRequestLogging(options =>
        {
            options.Logger = app.Services.GetRequiredService<Serilog.ILogger>();
            options.GetMessageTemplateProperties = (context, _, elapsed, status) =>
                [
                    new("RequestMethod", new ScalarValue(context.Request.Method)),
                    new("RequestPath", new ScalarValue(context.Route())),
                    new("StatusCode", new ScalarValue(status)),
                    new("Elapsed", new ScalarValue(Math.Round(elapsed, 1))),
                ];
            options.MessageTemplate = "{RequestMethod} {RequestPath} answered {StatusCode} in {Elapsed} ms";
        });

    private static LoggerConfiguration WithSettings(this LoggerConfiguration log, ConfigurationManager configuration)
    {
        try
        {
            // Without the section there is nothing to read, and no need to scan the assemblies for sinks.
            return configuration.GetSection("Serilog").Exists() ? log.ReadFrom.Configuration(configuration) : log;
        }
        catch (Exception e)
            when (e
                    is InvalidOperationException
                        or ArgumentException
                        or FormatException
                        or IOException
                        or System.Reflection.TargetInvocationException
            )
        {
            throw new SettingException("Serilog", e.GetBaseException().Message);
        }
    }

    /// <summary>The command says why in one line, so the host's stack trace is left out.</summary>
    private static bool IsFailedStart(LogEvent line) =>
        line.Exception is not null
        && line.MessageTemplate.Text.StartsWith("Hosting failed to start", StringComparison.Ordinal);
}
