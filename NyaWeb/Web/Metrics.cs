using System.Diagnostics.Metrics;
using System.Security.Cryptography.X509Certificates;
using NyaWeb.Admissions;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;

namespace NyaWeb.Web;

/// <summary>What an operator should watch. No label holds anything about a person.</summary>
internal sealed class Metrics
{
    public const string MeterName = "NyaWeb";

    private readonly Counter<long> _logins;
    private readonly Counter<long> _refusals;

    public Metrics(
        IMeterFactory factory,
        SamlSettings saml,
        Federation federation,
        ServiceKeys keys,
        Snapshots snapshots,
        TimeProvider time
    )
    {
        Measurement<double> TimeLeft(DateTimeOffset end, string label, string value) =>
            new((end - time.GetUtcNow()).TotalSeconds, [new(label, value)]);
        Measurement<double> CertificateLeft(X509Certificate2 certificate, string setting) =>
            TimeLeft(certificate.NotAfter, "setting", setting);

        var meter = factory.Create(MeterName);
        _logins = meter.CreateCounter<long>("nyaweb.logins", description: "Logins by result.");
        _refusals = meter.CreateCounter<long>(
            "nyaweb.refusals",
            description: "Refused messages and requests by cause."
        );
        meter.CreateObservableGauge("nyaweb.metadata.time_left", unit: "s", observeValues: () =>
            federation
                .Documents.Where(source => source.Current?.ValidUntil != DateTimeOffset.MaxValue)
                .Select(source =>
                    TimeLeft(source.Current?.ValidUntil ?? time.GetUtcNow(), "source", source.Settings.Name)
                )
        );
        meter.CreateObservableGauge("nyaweb.certificate.time_left", unit: "s", observeValues: () =>
            keys
                .Certificates.Select((certificate, i) => CertificateLeft(certificate, $"{ServiceKeys.Setting}:{i}"))
                .Concat(
                    saml.Sources.Where(source => source.Trust.Signer is not null)
                        .Select(source => CertificateLeft(source.Trust.Signer!, source.Name))
                )
        );
        meter.CreateObservableGauge<double>("nyaweb.snapshot.age", unit: "s", observeValues: () =>
            snapshots.Catalog.Imported is { } imported ? [new((time.GetUtcNow() - imported).TotalSeconds)] : []
        );
    }

    public void CountLogin(string result) => _logins.Add(1, [new("result", result)]);

    public void CountRefusal(string cause) => _refusals.Add(1, [new("cause", cause)]);
}
