using NyaWeb.Settings;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace NyaWeb.Web;

internal static class MetricsRegistration
{
    /// <summary>Nothing is exported unless a collector is named, by our setting or by OpenTelemetry's own.</summary>
    public static void AddMetrics(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<Metrics>();
        var endpoint = builder.Configuration.GetSection("Metrics:OtlpEndpoint").Url();
        if ((endpoint ?? builder.Configuration.GetSection("OTEL_EXPORTER_OTLP_ENDPOINT").Url()) is null)
        {
            return;
        }

        builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("NyaWeb"))
            .WithMetrics(metrics =>
                metrics
                    .AddMeter(Metrics.MeterName, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                    .AddOtlpExporter(exporter =>
                    {
                        if (endpoint is not null)
                        {
                            (exporter.Endpoint, exporter.Protocol) = (endpoint, OtlpExportProtocol.HttpProtobuf);
                        }
                    })
            );
    }
}
