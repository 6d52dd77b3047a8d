using System.Diagnostics.Metrics;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;

namespace NyaWeb.Web;

/// <summary>What an operator should watch. No label holds anything about a person.</summary>
internal sealed class Metrics
{
    public const string MeterName = "NyaWeb";

    private readonly Counter<long> _logins;
    private readonly Counter<long> _refusals;
    private readonly Counter<long> _entitlementProblems;
    private readonly TimeProvider _time;

    public Metrics(
        IMeterFactory factory,
        SamlSettings saml,
        Federation federation,
        ServiceKeys keys,
        SnapshotStore snapshots,
        ReportCache cache,
        Readiness readiness,
        TimeProvider time
    )
    {
        _time = time;
        var meter = factory.Create(MeterName);
        _logins = meter.CreateCounter<long>("nyaweb.logins", description: "Logins by result.");
        _refusals = meter.CreateCounter<long>(
            "nyaweb.refusals",
            description: "Refused messages and requests by cause."
        );
        _entitlementProblems = meter.CreateCounter<long>(
            "nyaweb.entitlement_problems",
            description: "Logins, by the reason that an entitlement value did not count."
        );

        // A gauge cannot await, and is read on the exporter's own thread.
        meter.CreateObservableGauge("nyaweb.ready", () =>
            readiness.ProblemsAsync().GetAwaiter().GetResult().Count == 0 ? 1L : 0L
        );
        meter.CreateObservableGauge("nyaweb.metadata.time_left", () => MetadataLeft(federation), unit: "s");
        meter.CreateObservableGauge("nyaweb.certificate.time_left", () => CertificatesLeft(keys, saml), unit: "s");
        meter.CreateObservableGauge("nyaweb.snapshot.age", () => SnapshotAge(snapshots), unit: "s");
        meter.CreateObservableCounter(
            "nyaweb.cache.evictions",
            () => Evictions(cache),
            description: "Entries that the report cache has dropped for lack of room."
        );
    }

    public void CountLogin(string result) => _logins.Add(1, Label("result", result));

    public void CountRefusal(string cause) => _refusals.Add(1, Label("cause", cause));

    public void CountEntitlementProblem(string reason) => _entitlementProblems.Add(1, Label("reason", reason));

    private IEnumerable<Measurement<double>> MetadataLeft(Federation federation)
    {
        foreach (var source in federation.Documents)
        {
            var validUntil = source.Current?.ValidUntil ?? _time.GetUtcNow();
            if (validUntil != DateTimeOffset.MaxValue)
            {
                yield return TimeLeft(validUntil, Label("source", source.Settings.Name));
            }
        }
    }

    private IEnumerable<Measurement<double>> CertificatesLeft(ServiceKeys keys, SamlSettings saml)
    {
        foreach (var (i, certificate) in keys.Certificates.Index())
        {
            yield return TimeLeft(certificate.NotAfter, Label("setting", $"{ServiceKeys.Setting}:{i}"));
        }

        foreach (var source in saml.Sources)
        {
            foreach (var (i, signer) in source.Trust.Signers.Index())
            {
                yield return TimeLeft(
                    signer.NotAfter,
                    Label("setting", i == 0 ? source.Name : $"{source.Name}#{i + 1}")
                );
            }
        }
    }

    private IEnumerable<Measurement<double>> SnapshotAge(SnapshotStore snapshots)
    {
        if (snapshots.Catalog.DataDate is { } dataDate)
        {
            yield return new Measurement<double>((_time.GetUtcNow() - dataDate).TotalSeconds);
        }
    }

    private static IEnumerable<Measurement<long>> Evictions(ReportCache cache) =>
        [
            new(cache.EvictionsIn(CachePart.Rows), Label("part", "rows")),
            new(cache.EvictionsIn(CachePart.Figures), Label("part", "figures")),
        ];

    private Measurement<double> TimeLeft(DateTimeOffset end, KeyValuePair<string, object?> label) =>
        new((end - _time.GetUtcNow()).TotalSeconds, label);

    private static KeyValuePair<string, object?> Label(string name, string value) => new(name, value);
}
