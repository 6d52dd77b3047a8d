using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;
using NyaWeb.Web;

namespace NyaWeb.Tests.Approved;

/// <summary>Causes every kind of audit event, and holds the lines to what has been approved.</summary>
public class AuditEventTests
{
    private static readonly string[] Views =
    [
        "/",
        "/applicants/a1",
        $"/applicants/a1/documents/{SampleExport.Exam}",
        "/lists?offering=LU-ALG&kind=admitted",
        "/lists?department=4500&view=emails",
        "/lists?round=HT2026&format=csv",
        "/statistics?department=3011",
        "/statistics?round=HT2026&format=xlsx",
    ];

    [Fact]
    public async Task Views_AreAsApproved()
    {
        await using var site = new Site();
        using var export = new SampleExport();
        var namesakes = Enumerable
            .Range(10, 51)
            .Select(n => $"19900102T{n}")
            .Select(start =>
                $"n{start[^2..]},{start}{NyaWeb.Admissions.IdentityNumber.CheckDigit(start.AsSpan(2))},Nils,Namne,,,false\n"
            );
        export.Edit("applicants.csv", text => text + string.Concat(namesakes));
        export.ImportTo(site.Settings.Snapshots);
        var visitor = await site.SignInAsync();

        foreach (var url in Views)
        {
            await visitor.GetAsync(url);
        }

        await visitor.SearchAsync("200301012399");
        await visitor.SearchAsync("Namne");
        await visitor.UseFormAsync(await visitor.GetAsync("/lists?department=4600"), "#selection", ("query", "Wilma"));

        Approval.Verify("audit-views", Steady(site.AuditText));
        var answers = new[] { "a1", "n60" }.Select(id => Cli.Run(site.Settings, "audit", "--applicant", id).Output);
        answers = answers.Append(Cli.Run(site.Settings, "audit", "--applicant", "a2", "--json").Output);
        Approval.Verify(
            "audit-answers",
            answers.SelectMany(Steady).Where(line => !line.StartsWith("Read ", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task WhatElseConcernsAnApplicant_IsAsApproved()
    {
        await using var site = new Site();
        using var export = new SampleExport();
        export.ImportTo(site.Settings.Snapshots);

        var visitor = await site.SignInAsync();
        await visitor.GetAsync("/applicants/a1/documents/1");
        visitor.Headers["Page-Renewal"] = "yes";
        await visitor.GetAsync("/applicants/a1");

        Cli.Run(site.Settings, "audit", "users");
        Cli.Run(site.Settings, "applicant", "200301012399");
        Cli.Run(site.Settings, "protect", "200301012399");
        Cli.Run(site.Settings, "protect", "--list");
        Cli.Run(site.Settings, "protect", "--remove", "200301012399");

        Approval.Verify("audit-applicants", Steady(site.AuditText).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task SessionsAndRefusals_AreAsApproved()
    {
        await using var site = new Site(new() { ["Access:Scopes:UU"] = "lu.se" });
        var twoUniversities = Login.With($"{Login.G}base:o=LU", $"{Login.G}base:o=UU", $"{Login.G}base:o=KTH");
        var visitor = await site.SignInAsync(twoUniversities);
        await visitor.SubmitAsync("/me", "/me", ("university", "UU"));
        for (var i = 0; i <= RefusalAudit.PerUser; i++)
        {
            await visitor.GetAsync("/lists");
        }

        await visitor.SignOutAsync();

        var wrongAttribute = Login.Attribute("swamiGmaiAssertion", $"{Login.G}base:o=LU");
        var subjectId = Login.Attribute("urn:oasis:names:tc:SAML:attribute:subject-id", "other@lu.se");
        await site.SignInAsync(new() { Entitlements = [], Attributes = wrongAttribute + subjectId });
        var logout = TestIdp.Lund.Message("LogoutRequest", "", site.Now, TestIdp.NameId("lova"));
        await site.Visitor().PostSoapAsync(TestIdp.Envelope(TestIdp.Lund.Sign(logout)));

        await site.SignInAsync(new() { User = "ended" });
        Cli.Run(site.Settings, "sessions", "list");
        Cli.Run(site.Settings, "sessions", "end", "--user", "ended@lu.se");

        await site.SignInAsync(
            new() { User = "blocked", Assertion = xml => xml.Replace(Login.PrincipalName, "urn:other") }
        );
        await site.SignInAsync(new() { User = "blocked" });
        site.Settings["Access:Blocked:Users:0"] = "blocked@lu.se";
        await site.RestartAsync();

        Approval.Verify("audit-sessions", Steady(site.AuditText).Distinct().Order(StringComparer.Ordinal));
    }

    [Fact]
    public void SnapshotChangesAndRetention_AreAsApproved()
    {
        using var settings = new SiteSettings();
        using var export = new SampleExport();
        Cli.Run(settings, "import", export.Folder.Path);
        export.Edit("merits.csv", text => text.Replace("20.5", "21"));
        Cli.Run(settings, "import", export.Folder.Path, "--force");
        Cli.Run(settings, "snapshot", "rollback");
        Cli.Run(settings, "snapshot", "rollback");
        Cli.Run(settings, "snapshot", "install", settings.Snapshots.Path, "--allow-unprotect");
        Cli.Run(settings, "snapshot", "install", "missing.db");
        Cli.Run(settings, "import", "missing");
        var lines = Directory.GetFiles(settings.Folder["data/audit"]).Select(File.ReadAllText).ToList();

        using var folder = new TempFolder();
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        var log = new AuditLog(new(folder.Path), new(1), clock, NullLogger<AuditLog>.Instance);
        log.List(Enumerable.Range(0, 60).Select(n => $"p{n}"));
        log.Write(Actor.Operator, new SignedOut());
        for (var night = 0; night < 20; night++)
        {
            clock.Advance(TimeSpan.FromHours(12));
            log.KeepUp();
            lines.AddRange(Directory.GetFiles(folder["audit"]).Select(File.ReadAllText));
        }

        // How many files a record names depends on the time of day.
        var oneOfEach = lines
            .SelectMany(Steady)
            .Select(line => Regex.Replace(line, @"(\{""File"":[^}]*\})(,\{""File"":[^}]*\})+", "$1"));
        Approval.Verify("audit-operations", oneOfEach.Distinct().Order(StringComparer.Ordinal));
    }

    /// <summary>The lines, with an ellipsis for each value that differs from run to run.</summary>
    private static IEnumerable<string> Steady(string text)
    {
        const string Names =
            "@t|time|logBegins|Chain|Previous|Hash|Reference|Until|Account|File|PreviousDay|Sequence|Line|First|Last|Snapshot|Replaced";
        text = Regex.Replace(text, @"(?<=""Previous"":""\w*""),""PreviousDay"":""[^""]*""(?=,""Hash)", "");
        text = Regex.Replace(text, $@"(?<=""({Names})"":)(""[^""]*""|\d+)", value =>
            value.Value[0] == '"' ? "\"…\"" : "…"
        );
        text = Regex.Replace(text, @"(?m)^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d", "…");
        return text.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
