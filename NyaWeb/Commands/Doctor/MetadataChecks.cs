using NyaWeb.Access;
using NyaWeb.Saml;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Metadata;
using NyaWeb.SignIn;

namespace NyaWeb.Commands.Doctor;

/// <summary>Asks each source itself, and keeps nothing of what it gets.</summary>
internal sealed class MetadataChecks(
    Findings findings,
    Federation federation,
    IssuerTrust trust,
    Discovery discovery,
    SamlSettings saml
)
{
    /// <param name="named">The identity providers that the operator has asked about.</param>
    public async Task RunAsync(IReadOnlyList<string> named)
    {
        foreach (var source in federation.Documents)
        {
            await TryAsync(source.Settings, () => CheckAsync(source));
        }

        foreach (var service in federation.QueryServices)
        {
            await TryAsync(service.Settings, () => CheckAsync(service, named));
        }

        foreach (var entityId in trust.ListedEntityIds)
        {
            var lookup = await federation.LookUpAsync(entityId);
            var why = lookup.IsCertain ? "which no metadata describes" : "whose metadata cannot be fetched now";
            findings.WarnIf(lookup.IdentityProvider is null, $"Access:Issuers lists {entityId}, {why}.");
        }

        foreach (var entityId in named)
        {
            if (await federation.FindAsync(entityId) is null)
            {
                findings.Fail($"No source gives valid metadata for {entityId}, so nobody can sign in there.");
            }
        }

        await CheckChoicesAsync();
    }

    private async Task CheckAsync(DocumentSource source)
    {
        await source.RefreshAsync(CancellationToken.None);
        var name = source.Settings.Name;
        var set = source.Current!;
        findings.Ok($"{name} has {source.Valid.Count()} identity providers among {set.EntityCount} entities.");
        findings.WarnIf(
            set.Skipped.Count > 0,
            $"{name} has {set.Skipped.Count} broken entities. The site's log names them."
        );
        findings.WarnIf(
            !source.Settings.Trust.IsSigned,
            $"{name}:SigningCertificate is not set, so its signature is not checked."
        );
    }

    /// <summary>A wrong address answers 404 just as the right one does, so only a signed reply proves anything.</summary>
    private async Task CheckAsync(MdqSource service, IReadOnlyList<string> named)
    {
        var name = service.Settings.Name;
        foreach (var entityId in named.Concat(trust.ListedEntityIds).Append(saml.EntityId))
        {
            if (await service.AskAsync(entityId) is not null)
            {
                findings.Ok($"{name} answers, and its reply about {entityId} can be used.");
                return;
            }
        }

        findings.Warn(
            $"{name} answers, but only that it does not know the entities we asked for. So its address and its SigningCertificate could not be checked. Run again with --idp and an identity provider that it knows."
        );
    }

    private async Task CheckChoicesAsync()
    {
        try
        {
            var offered = (await discovery.ChoicesAsync()).Offered;
            findings.WarnIf(
                offered.Count == 0 && saml.DiscoveryUrl is null,
                "No identity provider may speak for a university. See Access:Scopes and Access:Issuers."
            );
            foreach (var idp in offered)
            {
                findings.WarnIf(
                    idp.SigningKeys.Count == 0,
                    $"Nobody can sign in at {idp.EntityId}: {Algorithms.KeyDemand}"
                );
            }
        }
        catch (MetadataUnavailableException)
        {
            findings.Warn("Who may speak for a university cannot be checked without metadata.");
        }
    }

    private async Task TryAsync(SourceSettings source, Func<Task> check)
    {
        findings.WarnIf(
            !source.Trust.Signers.All(Algorithms.IsStrong),
            $"{source.Name}:SigningCertificate has a certificate that is not used: {Algorithms.KeyDemand}"
        );
        findings.WarnIf(
            !source.Trust.RequireValidUntil,
            $"{source.Name}:RequireValidUntil is false, so an old signed copy could be played back for ever."
        );
        try
        {
            await check();
        }
        catch (MetadataException e)
        {
            findings.Fail($"{source.Name}:Source gives no metadata that can be used. {e.Message}");
        }
    }
}
