using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using NyaWeb.Access;
using NyaWeb.Pages;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Access;

/// <summary>A role that is added to the table gets these tests by itself.</summary>
public class RoleTableTests(SharedSite shared) : IClassFixture<SharedSite>
{
    public static TheoryData<string> Ids => [.. Roles.Ids];

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task Role_IsGrantedUnderItsOwnLabelAndHasAPolicy(string id)
    {
        var label = Roles.All.Single(role => role.Id == id).Label;
        var visitor = await shared.Site.SignInAsync(Login.With($"{Login.G}{id}:o=LU"));

        Assert.Equal(label.Sv, (await visitor.GetAsync("/me?lang=sv")).Texts("#model dd")[0]);
        Assert.Equal(label.En, (await visitor.GetAsync("/me?lang=en")).Texts("#model dd")[0]);
        Assert.Contains(label.En, (await visitor.GetAsync("/about")).Texts("dt"));
        Assert.NotNull(await shared.Site.Get<IAuthorizationPolicyProvider>().GetPolicyAsync(id));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task Role_OpensThePagesInItsMenu_AndNoOtherRoles(string id)
    {
        var visitor = await shared.Site.SignInAsync(Login.With($"{Login.G}{id}:o=LU"));
        var menu = (await visitor.GetAsync("/me")).Attributes(".menu a", "href");

        Assert.Contains(Sections.All, section => section.Role == id);
        foreach (
            var (role, path) in Sections.All.SelectMany(
                section => section.Menu,
                (section, item) => (section.Role, item.Path)
            )
        )
        {
            Assert.Equal(
                (path, role == id ? 200 : 403, role == id),
                (path, (await visitor.GetAsync(path)).Status, menu.Contains(path))
            );
        }
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void Role_HasATestAccount_AndIsInTheManual(string id)
    {
        Assert.Contains($"{Login.G}{id}:o=", File.ReadAllText(Repository.Path("idp-dev/accounts.json")));
        Assert.Contains($"| `{id}` |", File.ReadAllText(Repository.Path("docs/entitlements.md")));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public async Task Role_AsADirectoryKeepsIt_IsMatchedByTheReleaseRules(string id)
    {
        var page = await shared.Site.Visitor().GetAsync("/setup?university=LU");

        var patterns = Regex
            .Matches(page.Text("#shibboleth-resolver"), "<SourceValue[^>]*>(.*?)</SourceValue>")
            .Select(match => $"^{match.Groups[1].Value}$");

        Assert.Single(patterns, pattern => Regex.IsMatch($"urn:mace:swami.se:gmai:NyA:{id}", pattern));
    }
}
