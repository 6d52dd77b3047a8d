using System.CommandLine;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Demo;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Verifying;
using NyaWeb.Settings;
using NyaWeb.SignIn;
using NyaWeb.Storage;
using NyaWeb.Web;

namespace NyaWeb.Commands;

/// <summary>Tries what the site depends on, and says what to mend. Warnings are for production; only a failure gives exit status 1.</summary>
internal sealed class DoctorCommand(WebApplication app)
{
    private bool _hasFailed;

    private DateTimeOffset Now => Get<TimeProvider>().GetUtcNow();

    public static Command Create(Launcher launcher)
    {
        var command = new Command("doctor", "Check settings, keys, metadata, store and snapshot.");
        command.SetAction(_ => RunAsync(launcher));
        return command;
    }

    private static async Task<int> RunAsync(Launcher launcher)
    {
        try
        {
            await using var app = launcher.App("--Serilog:MinimumLevel:Default=Fatal");
            var doctor = new DoctorCommand(app);
            doctor.CheckSettings();
            doctor.CheckKeys();
            await doctor.CheckMetadataAsync();
            await doctor.CheckStoreAsync();
            doctor.CheckSnapshot();
            return doctor._hasFailed ? 1 : 0;
        }
        catch (SettingException e)
        {
            Console.WriteLine($"FAIL  {e.Message}");
            return Exit.Fault;
        }
    }

    private void CheckSettings()
    {
        Ok($"Settings are readable. Our entityID is {Get<SamlSettings>().EntityId}.");
        WarnIf(
            app.Environment.IsDevelopment(),
            "The environment is Development, which allows unsigned metadata from a URL. Unset ASPNETCORE_ENVIRONMENT."
        );
        WarnIf(
            !Get<PublicOrigin>().IsHttps,
            "Saml:BaseUrl is not https, so cookies and personal data travel unprotected."
        );
        foreach (var setting in new[] { "Operator:Name", "Operator:SupportEmail", StorageFolder.Setting })
        {
            WarnIf(app.Configuration.GetSection(setting).Text() is null, $"{setting} has only its default. Set it.");
        }

        var limits = Get<RateLimits>();
        WarnIf(!limits.Enabled, "RateLimits:Enabled is false.");
        WarnIf(
            limits is { Enabled: true, TrustedProxies.Count: 0 },
            "RateLimits:TrustedProxies is empty. Behind a proxy, all visitors then share one limit."
        );
    }

    private void CheckKeys()
    {
        foreach (var (i, certificate) in Get<ServiceKeys>().Certificates.Index())
        {
            var (name, bits) = ($"{ServiceKeys.Setting}:{i}", certificate.PublicKey.GetRSAPublicKey()?.KeySize);
            Ok($"{name} has a matching private key and expires {certificate.NotAfter:yyyy-MM-dd}.");
            WarnIf(
                bits < ServiceKeys.FederationKeySize,
                $"{name} has {bits} bits and SWAMID wants {ServiceKeys.FederationKeySize}. Roll to a new key."
            );
            WarnIf(
                certificate.NotAfter < Now.AddDays(60),
                $"{name} has expired or will within 60 days. Roll to a new key."
            );
        }
    }

    private async Task CheckMetadataAsync()
    {
        var (federation, listed) = (Get<Federation>(), Get<IssuerTrust>().ListedEntityIds.ToList());
        foreach (var source in federation.Documents)
        {
            await TryAsync(source.Settings, async () =>
            {
                await source.RefreshAsync(CancellationToken.None);
                Ok(
                    $"{source.Settings.Name} has {source.Valid.Count()} identity providers among {source.Current!.EntityCount} entities."
                );
                WarnIf(
                    source.Current.Skipped.Count > 0,
                    $"{source.Settings.Name} has {source.Current.Skipped.Count} broken entities. The site's log names them."
                );
                WarnIf(
                    source.Settings.Trust.Signer is null,
                    $"{source.Settings.Name}:SigningCertificate is not set, so its signature is not checked."
                );
            });
        }

        foreach (var service in federation.QueryServices)
        {
            await TryAsync(service.Settings, async () =>
            {
                await service.AskAsync(listed.FirstOrDefault() ?? "urn:nyaweb:doctor");
                Ok($"{service.Settings.Name} answers.");
            });
        }

        foreach (var entityId in listed)
        {
            WarnIf(
                await federation.FindAsync(entityId) is null,
                $"Access:Issuers lists {entityId}, which no metadata describes."
            );
        }

        var choices = await Get<Discovery>().ChoicesAsync();
        WarnIf(
            choices.Count == 0 && Get<SamlSettings>().DiscoveryUrl is null,
            "No identity provider may speak for a university. See Access:Scopes and Access:Issuers."
        );
        foreach (var idp in choices)
        {
            WarnIf(idp.SigningKeys.Count == 0, $"Nobody can sign in at {idp.EntityId}: {Algorithms.KeyDemand}");
        }
    }

    private async Task CheckStoreAsync()
    {
        try
        {
            var (store, key) = (Get<IStateStore>(), $"doctor:{Secrets.New()}");
            await store.AddAsync(key, [], Now.AddMinutes(1));
            await store.RemoveAsync(key);
            Ok("The session store can be written.");
            if (app.Services.GetService<NodeRegistry>() is { } nodes && !await nodes.AgreesWithOthersAsync())
            {
                Fail($"{ServiceKeys.Setting}: a running node has other keys. Give every node the same.");
            }
        }
        catch (StoreUnavailableException e)
        {
            Fail(
                $"The session store does not answer. Check {RedisStateStore.Setting} or {StorageFolder.Setting}. {e.GetBaseException().Message}"
            );
        }
    }

    private void CheckSnapshot()
    {
        var snapshots = Get<Snapshots>();
        Get<DemoSnapshot>().CreateIfAsked();
        try
        {
            snapshots.Open().Dispose();
            var imported = snapshots.Catalog.Imported
                ?? throw new SnapshotUnavailableException("The snapshot is damaged. Import it again.");
            Ok($"The snapshot was imported {imported:u}.");
            WarnIf(snapshots.Catalog.IsDemo, "The snapshot is demo data. Run 'NyaWeb import FOLDER'.");
            WarnIf(imported < Now.AddDays(-7), "The snapshot is over a week old. Is the import running?");
        }
        catch (SnapshotUnavailableException e)
        {
            Fail(e.Message);
        }
    }

    private async Task TryAsync(SourceSettings source, Func<Task> check)
    {
        try
        {
            await check();
        }
        catch (MetadataException e)
        {
            Fail($"{source.Name}:Source gives no metadata that can be used. {e.Message}");
        }
    }

    private T Get<T>()
        where T : notnull => app.Services.GetRequiredService<T>();

    private static void Ok(string finding) => Console.WriteLine($"ok    {finding}");

    private static void WarnIf(bool condition, string finding)
    {
        if (condition)
        {
            Console.WriteLine($"warn  {finding}");
        }
    }

    private void Fail(string finding)
    {
        _hasFailed = true;
        Console.WriteLine($"FAIL  {finding}");
    }
}
