using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.SignIn;

/// <summary>Who the user is, as the pages, the block list, the commands and the audit log see it.</summary>
public class UserIdTests
{
    private const string SubjectId = "urn:oasis:names:tc:SAML:attribute:subject-id";

    private static readonly Login OnlyTransient = new() { Assertion = WithoutPrincipalName };

    [Theory]
    [InlineData("anna@lu.se", "https://idp.uu.se.test/idp!anna%40lu.se")]
    [InlineData("anna＠lu.se", "https://idp.uu.se.test/idp!anna%EF%BC%A0lu.se")]
    [InlineData(
        "https://idp.lu.se.test/idp!anna",
        "https://idp.uu.se.test/idp!https%3A%2F%2Fidp.lu.se.test%2Fidp%21anna"
    )]
    [InlineData("anna@uu.se", "anna@uu.se")]
    [InlineData("x7Kq", "x7Kq")]
    public async Task IdFromUppsala_NeverPassesForLunds(string sent, string userId)
    {
        await using var site = new Site(new(TestIdp.Lund, TestIdp.Uppsala));
        var targeted = OnlyTransient with { Attributes = Login.Attribute("eduPersonTargetedID", sent) };

        foreach (var login in new[] { WithPersistent(sent), targeted })
        {
            var visitor = await site.SignInAsync(login, TestIdp.Uppsala);
            Assert.Equal(userId, (await visitor.MeAsync())["userId"].Text());
        }

        Assert.Contains("\n0 records", Cli.Run(site.Settings, "audit", "--user", "anna@lu.se").Output);
    }

    [Fact]
    public async Task Audit_OfAnIdThatTwoIdpsHaveUsed_AnswersOnlyForOneOfThem()
    {
        await using var site = new Site(new(TestIdp.Lund, TestIdp.Uppsala));
        await site.SignInAsync(WithPersistent("anna"));
        Assert.Empty(Cli.Run(site.Settings, "audit", "--user", "anna").Errors);

        await site.SignInAsync(WithPersistent("anna"), TestIdp.Uppsala);

        var mixed = Cli.Run(site.Settings, "audit", "--user", "anna");
        Assert.Equal((2, ""), (mixed.Status, mixed.Output));
        Assert.Contains($"--idp: {TestIdp.Lund.EntityId}, {TestIdp.Uppsala.EntityId}", mixed.Errors);
        Assert.Contains(
            "\n1 record",
            Cli.Run(site.Settings, "audit", "--user", "anna", "--idp", TestIdp.Lund.EntityId).Output
        );
    }

    [Fact]
    public async Task Commands_GivenAnIdWithItsIdpInFront_LeaveAnotherIdpsUserAlone()
    {
        await using var site = new Site(new(TestIdp.Lund, TestIdp.Uppsala));
        var atLund = await site.SignInAsync(WithPersistent("anna"));
        var atUppsala = await site.SignInAsync(WithPersistent("anna"), TestIdp.Uppsala);
        var id = $"{TestIdp.Lund.EntityId}!anna";

        Assert.Contains("\n1 record", Cli.Run(site.Settings, "audit", "--user", id).Output);
        Assert.Contains("Ended 1 session.", Cli.Run(site.Settings, "sessions", "end", "--user", id).Output);
        Assert.Equal((false, true), (await atLund.IsSignedInAsync(), await atUppsala.IsSignedInAsync()));
    }

    [Fact]
    public async Task Block_OfAnIdWithItsIdpInFront_LeavesAnotherIdpsUserAlone()
    {
        await using var site = new Site(
            new(TestIdp.Lund, TestIdp.Uppsala) { ["Access:Blocked:Users"] = $"{TestIdp.Lund.EntityId}!anna" }
        );

        await site.RefusesAsync(WithPersistent("anna"), "UserBlocked");
        Assert.True(await (await site.SignInAsync(WithPersistent("anna"), TestIdp.Uppsala)).IsSignedInAsync());
    }

    [Fact]
    public async Task TransientId_IsPointedOutOrElseRefused()
    {
        await using var site = new Site();
        Assert.Empty((await (await site.SignInAsync()).GetAsync("/me")).Texts("#transient-id"));
        Assert.DoesNotContain("TransientId", site.AuditText);

        Assert.Single((await (await site.SignInAsync(OnlyTransient)).GetAsync("/me")).Texts("#transient-id"));
        Assert.Contains("\"TransientId\":true", site.AuditText);

        site.Settings["Saml:RequirePersistentId"] = "true";
        await site.RestartAsync();
        await site.RefusesAsync(OnlyTransient, "NoUserId");
        await site.RefusesAsync(
            OnlyTransient with
            {
                Attributes = Login.Attribute("eduPersonTargetedID", TestIdp.NameId("x")),
            },
            "NoUserId"
        );
        Assert.Contains("RequirePersistentId", site.Log);
        await site.AcceptsAsync(WithPersistent("x7Kq"));
        await site.AcceptsAsync(new());
    }

    [Fact]
    public void Doctor_WarnsOfTransientIdsOnlyWithRealData()
    {
        using var settings = new SiteSettings();
        using var export = new SampleExport();
        Assert.DoesNotContain("RequirePersistentId", Cli.Run(settings, "doctor").Output);

        export.ImportTo(settings.Snapshots);
        Assert.Contains("warn  Saml:RequirePersistentId", Cli.Run(settings, "doctor").Output);

        settings["Saml:RequirePersistentId"] = "true";
        Assert.DoesNotContain("RequirePersistentId", Cli.Run(settings, "doctor").Output);
    }

    [Theory]
    [InlineData("LOVA@lu.se")]
    [InlineData("lova@example.org")]
    public async Task Block_OfAnotherOfHerIds_EndsHerOpenSession(string blocked)
    {
        await using var site = new Site();
        var login = new Login
        {
            Attributes = Login.Attribute(SubjectId, "x7@lu.se"),
            Assertion = xml => xml.Change("transient(.*?)name-of-lova", "emailAddress${1}lova@example.org"),
        };
        var visitor = await site.SignInAsync(login);

        site.Settings["Access:Blocked:Users"] = blocked;
        await site.RestartAsync();

        Assert.Equal("UserBlocked", (await visitor.Copy(site.Http).GetAsync("/lists")).Cause);
        await site.RefusesAsync(login, "UserBlocked");
    }

    [Fact]
    public async Task SessionsEnd_ForSeveralUsers_EndsEachOnesByAnyOfTheirIds()
    {
        await using var site = new Site();
        Visitor[] visitors =
        [
            await site.SignInAsync(new() { User = "a", Attributes = Login.Attribute(SubjectId, "x7@lu.se") }),
            await site.SignInAsync(new() { User = "b" }),
            await site.SignInAsync(new() { User = "c" }),
        ];

        var outcome = Cli.Run(
            site.Settings,
            "sessions",
            "end",
            "--user",
            "a@lu.se",
            "--user",
            "b@lu.se",
            "--user",
            "z@lu.se",
            "--idp",
            TestIdp.Lund.EntityId,
            "--idp",
            "typo"
        );

        Assert.Equal(
            new[] { false, false, true },
            await Task.WhenAll(visitors.Select(visitor => visitor.IsSignedInAsync()))
        );
        Assert.Contains("another id of x7@lu.se", Cli.Run(site.Settings, "audit", "--user", "a@lu.se").Errors);
        Assert.Matches("No session matched z@lu.se.\n.*No session matched typo", outcome.Errors);
    }

    [Theory]
    [InlineData("audit --user a --user b", 2, "--user takes one value")]
    [InlineData("audit --applicant a --applicant=b", 2, "--applicant takes one value")]
    [InlineData("audit --idp a --from 2027-01-01 --from 2027-01-02", 2, "--from takes one value")]
    [InlineData("demo --applicants 5 --applicants 7 --out {}", 0, "--applicants is given more than once")]
    [InlineData("doctor --Access:Blocked:Users=a --access:blocked:users=b", 0, "users is given more than once")]
    public void RepeatedFlag_IsNeverDroppedInSilence(string words, int status, string message)
    {
        using var settings = new SiteSettings();

        var outcome = Cli.Run(settings, words.Replace("{}", settings.Folder["out"]).Split(' '));

        Assert.Equal(status, outcome.Status);
        Assert.Contains(message, outcome.Errors);
    }

    private static string WithoutPrincipalName(string xml) => xml.Change(Login.PrincipalName, "other");

    private static Login WithPersistent(string nameId) =>
        new()
        {
            Assertion = xml =>
                WithoutPrincipalName(xml).Change("transient", "persistent").Change("name-of-lova", nameId),
        };
}
