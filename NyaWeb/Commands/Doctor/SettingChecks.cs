using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Saml;
using NyaWeb.Settings;
using NyaWeb.Web;

namespace NyaWeb.Commands.Doctor;

internal sealed class SettingChecks(
    Findings findings,
    IConfiguration configuration,
    IHostEnvironment environment,
    SamlSettings saml,
    RateLimits limits,
    SnapshotStore snapshots
)
{
    private static readonly string[] NeededInProduction =
    [
        "Operator:Name",
        "Operator:SupportEmail",
        StorageFolder.Setting,
    ];

    public void Run(IEnumerable<SettingWarning> slips)
    {
        findings.Ok($"Settings are readable. Our entityID is {saml.EntityId}.");
        foreach (var slip in slips.Concat(IssuerTrust.UnknownCodes(configuration, snapshots.Catalog.Organisations)))
        {
            findings.Warn(slip.ToString());
        }

        findings.WarnIf(
            environment.IsDevelopment(),
            "The environment is Development, which allows unsigned metadata from a URL. Unset ASPNETCORE_ENVIRONMENT."
        );
        findings.WarnIf(
            !saml.Origin.IsHttps,
            "Saml:BaseUrl is not https, so cookies and personal data travel unprotected."
        );
        foreach (var setting in NeededInProduction)
        {
            findings.WarnIf(
                configuration.GetSection(setting).Text() is null,
                $"{setting} has its default value. Set it for production."
            );
        }

        findings.WarnIf(
            !saml.RequirePersistentId && !snapshots.Catalog.IsDemo,
            "Saml:RequirePersistentId is off, so users with only a transient id can sign in. They cannot be blocked, or traced in the audit log. Set it to true."
        );
        findings.WarnIf(
            SwedishTime.IsBuiltIn,
            "This machine has no time-zone data, so Swedish days follow a built-in rule for summer time. Install tzdata."
        );
        findings.WarnIf(!limits.Enabled, "RateLimits:Enabled is false.");
        findings.WarnIf(
            limits.Enabled && limits.TrustedProxies.Count == 0,
            "RateLimits:TrustedProxies is empty. Behind a proxy, all visitors then share one limit."
        );
    }
}
