using System.CommandLine;
using NyaWeb.Access;
using NyaWeb.Saml.Metadata;
using NyaWeb.SignIn;

namespace NyaWeb.Commands;

internal sealed class UniversitiesCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var command = new Command("universities", "Show who may speak for each university in the live metadata.");
        command.SetAction(_ => RunAsync());
        return command;
    }

    private async Task<int> RunAsync()
    {
        await using var app = launcher.BuildWithoutStarting();
        launcher.PrintWarnings();
        var federation = app.Services.GetRequiredService<Federation>();
        var trust = app.Services.GetRequiredService<IssuerTrust>();
        var coverage = app.Services.GetRequiredService<UniversityIdpCoverage>();
        var isComplete = await FetchAsync(federation, trust);

        var universities = coverage.Of(await coverage.IdentityProvidersAsync());
        var nobody = isComplete ? "nobody" : "not known now";
        terminal.PrintTable(
            ["code", "university", "identity provider"],
            universities.SelectMany(university => Rows(university, nobody))
        );
        foreach (var (university, _, namesakes) in universities)
        {
            foreach (var idp in namesakes)
            {
                terminal.Warn(
                    $"{idp.EntityId} has the name of {university.NameSv}, but may not speak for it: {WhyNot(idp, trust)}"
                );
            }
        }

        if (federation.QueryServices.Any())
        {
            terminal.Warn(
                "An MDQ service cannot be listed. Of its identity providers, only those in Access:Issuers or already used are shown."
            );
        }

        return isComplete
            ? Exit.Success
            : terminal.Fail("Some metadata could not be fetched, so the list is incomplete.");
    }

    /// <summary>Falls back on the site's copies, as the site does. False if a source has neither.</summary>
    private async Task<bool> FetchAsync(Federation federation, IssuerTrust trust)
    {
        await federation.OpenAsync();
        foreach (var source in federation.Documents)
        {
            try
            {
                await source.RefreshAsync(CancellationToken.None);
            }
            catch (MetadataException e)
            {
                terminal.Warn($"{source.Settings.Name} was not refreshed: {e.Message}");
            }
        }

        var named = await Task.WhenAll(trust.ListedEntityIds.Select(id => federation.LookUpAsync(id).AsTask()));
        await Task.WhenAll(federation.QueryServices.Select(service => service.RefreshKnownAsync()));
        return federation.IsListComplete && named.All(lookup => lookup.IsCertain);
    }

    private static IEnumerable<string[]> Rows(UniversityCoverage coverage, string nobody)
    {
        var speakers = coverage.Speakers.Select(idp => idp.EntityId).DefaultIfEmpty(nobody);
        return speakers.Select(speaker => new[] { coverage.University.Code, coverage.University.NameSv, speaker });
    }

    private static string WhyNot(IdentityProvider idp, IssuerTrust trust)
    {
        if (!trust.IsVouchedFor(idp.RegistrationAuthority))
        {
            return $"it is registered by {idp.RegistrationAuthority ?? "no authority"}, not by Access:RegistrationAuthority.";
        }

        var scopes = idp.Scopes.Count == 0 ? "it has no scope" : $"its scope is {string.Join(", ", idp.Scopes)}";
        return $"{scopes}. If the university confirms that it is theirs, add it to Access:Scopes or Access:Issuers.";
    }
}
