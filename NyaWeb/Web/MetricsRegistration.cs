using NyaWeb.Settings;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace NyaWeb.Web;

internal static class MetricsRegistration
{
    private const string General = "OTEL_EXPORTER_OTLP_";

    /// <summary>
    /// The library reads these variables only if it is registered for traces and logs as well, so we read them
    /// ourselves.
    /// </summary>
    private const string ForMetrics = "OTEL_EXPORTER_OTLP_METRICS_";

    /// <summary>Nothing is exported unless a collector is named, by our setting or by OpenTelemetry's own.</summary>
    public static void AddMetrics(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<Metrics>();
        var settings = builder.Configuration;
        var ours = settings.GetSection("Metrics:OtlpEndpoint").Url();
        var endpoint = ours ?? settings.GetSection($"{ForMetrics}ENDPOINT").Url();
        if (endpoint is null && settings.GetSection($"{General}ENDPOINT").Url() is null)
        {
            return;
        }

        var protocol = ours is null ? ProtocolFor(endpoint, settings) : OtlpExportProtocol.HttpProtobuf;
        var headers = HeadersIn(settings.GetSection($"{ForMetrics}HEADERS"))
            ?? HeadersIn(settings.GetSection($"{General}HEADERS"));
        var timeout = settings.GetSection($"{ForMetrics}TIMEOUT").Count(0);
        void Configure(OtlpExporterOptions exporter)
        {
            exporter.Protocol = protocol;
            exporter.Headers = headers;
            if (timeout > 0)
            {
                exporter.TimeoutMilliseconds = timeout;
            }

            // Setting it at all would stop the library from adding the path to the general address.
            if (endpoint is not null)
            {
                exporter.Endpoint = endpoint;
            }
        }

        builder.Services.AddHostedService<MetricsExportFailures>();
        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("NyaWeb").AddEnvironmentVariableDetector())
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Metrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                    .AddOtlpExporter(Configure)
            );
    }

    /// <summary>If no protocol is named, an endpoint with a path means HTTP, since gRPC uses no path.</summary>
    private static OtlpExportProtocol ProtocolFor(Uri? endpoint, ConfigurationManager settings)
    {
        var own = settings.GetSection($"{ForMetrics}PROTOCOL");
        var setting = own.Text() is null ? settings.GetSection($"{General}PROTOCOL") : own;
        var hasPath = endpoint is not null && endpoint.AbsolutePath != "/";
        return setting.Text() switch
        {
            "http/protobuf" => OtlpExportProtocol.HttpProtobuf,
            "grpc" => OtlpExportProtocol.Grpc,
            _ => hasPath ? OtlpExportProtocol.HttpProtobuf : OtlpExportProtocol.Grpc,
        };
    }

    private static string? HeadersIn(IConfigurationSection setting)
    {
        var text = setting.Text();
        var arePairs =
            text is null || text.Split(',', StringSplitOptions.RemoveEmptyEntries).All(header => header.Contains('='));
        return arePairs ? text : throw setting.Wrong("must be name=value pairs, with commas between them.");
    }
}
