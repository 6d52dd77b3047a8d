using System.Text.Json.Nodes;
using Microsoft.Playwright;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Browser;

public class SignInTests(FirstRunSetup setup) : BrowserTest(setup), IClassFixture<FirstRunSetup>
{
    private const string Base = "Basanvändare";
    private const string Department = "Institutionsanvändare - utdata";
    private const string Lund = "Lunds universitet (LU)";
    private const string AllDepartments = "Alla institutioner vid lärosätet";

    public static TheoryData<string, string[], int, string?> Accounts =>
        new()
        {
            {
                "lund",
                [Base, Department, Lund, "3011 Institutionen för matematik", "4500 Institutionen för psykologi"],
                200,
                ",3011,4500"
            },
            { "base", [Base, Lund, "Inga"], 200, null },
            { "department", [Department, Lund, "4500 Institutionen för psykologi"], 403, ",4500" },
            { "nodepartments", [Department, Lund, AllDepartments], 403, ",3011,4500,4600,5100" },
            { "semicolon", [Department, Lund, "3011 Institutionen för matematik"], 403, ",3011" },
            { "two", [Base, Lund, "Inga"], 200, null },
            { "none", ["Inga", "Inget lärosäte", "Inga"], 403, null },
            { "faulty", [Department, Lund, AllDepartments], 403, ",3011,4500,4600,5100" },
        };

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task SignIn_EachAccount_GetsItsModelAndItsPages(
        string account,
        string[] model,
        int applicants,
        string? dropdown
    )
    {
        var page = await Setup.OpenAsync();
        await page.GotoAsync("/");
        await page.ClickLinkAsync("Logga in med ett testkonto");
        await page.ClickAsync($".accounts [value={account}]");

        await page.ClickLinkAsync("Min behörighet");
        await page.ShowsAsync("#model dd", model);
        Assert.Equal(applicants, (await page.GotoAsync("/applicants"))!.Status);
        foreach (var path in new[] { "/lists", "/statistics" })
        {
            Assert.Equal(dropdown is null ? 403 : 200, (await page.GotoAsync(path))!.Status);
            Assert.Equal(
                dropdown ?? "",
                await page.EvalOnSelectorAllAsync<string>(
                    "select[name=department] option",
                    "options => options.map(option => option.value).join()"
                )
            );
        }
    }

    [Fact]
    public async Task IdpsPage_HasAButtonForEachAccount_AndSaysIfAPasswordIsWrong()
    {
        var accounts = JsonNode.Parse(File.ReadAllText(Repository.Path("idp-dev/accounts.json")))!.AsArray();
        var page = await Setup.OpenAsync();
        await page.GotoAsync("/saml/login");

        await page.FillAsync("#username", "lund");
        await page.FillAsync("#password", "wrong");
        await page.PressAsync("#password", "Enter");

        await page.WaitForSelectorAsync(".refused");
        await page.ShowsAsync(".accounts strong", [.. accounts.Select(account => $"{account!["username"]}")]);
        Assert.Contains("LU and UU", await page.InnerTextAsync("#universities"));
        Assert.Empty(await page.AxeAsync());
    }

    [Theory]
    [InlineData("", "Godkänt", "Godkänt", "Godkänt")]
    [InlineData($" {Login.G}base:o=UU \n\n{Login.G}base:o=KTH\n<&\">", "Ignorerat", "Godkänt")]
    public async Task OwnValues_GoThroughSaml_AndEndOnWhatTheyGave(string values, params string[] verdicts)
    {
        var page = await Setup.OpenAsync();
        await page.GotoAsync("/saml/login");
        if (values != "")
        {
            // A second try, as after Back.
            var form = page.Url;
            await page.ClickAsync("#own");
            await page.WaitForSelectorAsync("#verdicts");
            await page.GotoAsync(form);
            await page.FillAsync("#entitlements", values);
        }

        await page.ClickAsync("#own");

        await page.ShowsAsync("h1", "Min behörighet");
        await page.ShowsAsync("#verdicts .tag", verdicts);
    }

    [Fact]
    public async Task Me_FaultyAccount_ShowsEveryReasonAndCopiesTheReport()
    {
        var page = await Setup.SignInAsync("faulty", "/me");
        await page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);

        await page.ClickButtonAsync("Kopiera rapporten");

        await page.ShowsAsync("[role=status]", "Kopierat.");
        var report = await page.EvaluateAsync<string>("navigator.clipboard.readText()");
        Assert.All(
            [
                "faulty@lu.se",
                "wrong-application",
                "unknown-role",
                "missing-university",
                "unknown-university",
                "issuer-not-trusted",
                "unknown-scope",
                "malformed",
                "unknown-department",
            ],
            part => Assert.Contains(part, report)
        );
        Assert.DoesNotContain("ladok", report);
    }

    [Fact]
    public async Task Switch_TwoUniversities_ChangesTheBarAndTheMenu_InEveryTab()
    {
        var page = await Setup.SignInAsync("two", "/me");
        var other = await page.Context.NewPageAsync();
        await other.GotoAsync("/applicants/A0000004");

        await page.ClickButtonAsync("Byt till Uppsala universitet (UU)");

        await page.ShowsAsync(".who span", "Uppsala universitet (UU)");
        await page.ShowsAsync(".menu a", "Listor", "Statistik", "Min behörighet");
        await other.WaitForURLAsync($"{Setup.Origin}/");
        await other.ShowsAsync(".who span", "Uppsala universitet (UU)");
    }

    [Fact]
    public async Task Submit_AfterTheSessionEnded_GoesThroughTheIdpUnderThePolicy()
    {
        var page = await Setup.SignInAsync("lund", "/lists?kind=reserves");
        await page.Context.ClearCookiesAsync();
        await page.ClickButtonAsync("Visa");
        await page.EnterPasswordAsync("lund");

        await page.ShowsAsync("h1", "Reserver: alla mina institutioner");
    }

    [Fact]
    public async Task Work_WithoutJavaScript_SignsInSearchesAndSignsOut()
    {
        var page = await Setup.OpenAsync(withJavaScript: false);
        await page.GotoAsync("/applicants");
        await page.EnterPasswordAsync("lund", withJavaScript: false);

        await page.FillAsync("#query", "030101-2399");
        await page.ClickButtonAsync("Sök");
        await page.ShowsAsync("#results td.nowrap", "20030101-2399");
        await page.ClickButtonAsync("Logga ut");

        await Assertions.Expect(page.Locator("#everywhere")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Open_Document_IsShownByTheBrowsersViewerUnderThePolicy()
    {
        var page = await Setup.SignInAsync("base", "/applicants/A0000001");

        await page.ClickAsync("#documents a");

        await Wait.UntilAsync(
            () => page.Frames.Any(frame => frame.Url.StartsWith("chrome-extension:", StringComparison.Ordinal)),
            "the PDF viewer"
        );
        Assert.Equal("application/pdf", await page.EvaluateAsync<string>("document.contentType"));
    }
}
