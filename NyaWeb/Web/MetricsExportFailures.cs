using System.Diagnostics.Tracing;
using System.Globalization;

namespace NyaWeb.Web;

/// <summary>Logs what the metrics exporter complains of. By itself it tells only an event source.</summary>
internal sealed partial class MetricsExportFailures(ILogger<MetricsExportFailures> log) : EventListener, IHostedService
{
    private const string Exporter = "OpenTelemetry-Exporter-OpenTelemetryProtocol";

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    protected override void OnEventSourceCreated(EventSource eventSource)
    {
        if (eventSource.Name == Exporter)
        {
            EnableEvents(eventSource, EventLevel.Warning);
        }
    }

    protected override void OnEventWritten(EventWrittenEventArgs eventData)
    {
        var problem = string.Format(
            CultureInfo.InvariantCulture,
            eventData.Message ?? "",
            [.. eventData.Payload ?? []]
        );
        var lines = problem.Split('\n', StringSplitOptions.TrimEntries);
        var withoutStack = lines.Where(line =>
            !line.StartsWith("at ", StringComparison.Ordinal) && !line.StartsWith("--- ", StringComparison.Ordinal)
        );
        LogExportFailed(string.Join(' ', withoutStack));
    }

    [LoggerMessage(LogLevel.Warning, "The metrics collector did not take an export: {Problem}")]
    private partial void LogExportFailed(string problem);
}
