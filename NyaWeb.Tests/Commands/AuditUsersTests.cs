using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

/// <summary>Lova signs in late on 24 March, and works on past midnight. 2 IdPs each have a user called kim.</summary>
public sealed class AuditUsersTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public AuditUsersTests()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2026, 3, 24, 23, 30, 0, TimeSpan.Zero));
        var log = new AuditLog(new(_settings.Folder["data"]), new(365), clock, NullLogger<AuditLog>.Instance);
        var lova = new Actor("lova@lu.se", "lund", "LU");
        log.Write(lova, new SignedIn(["base", "department"], ["4500"]));
        log.Write(lova, new ApplicantViewed("a1"));
        log.Write(new("kim", "lund", null), new SignedIn([], []));
        log.Write(new("kim", "uppsala", "UU"), new SignedIn(["base"], []));

        clock.Advance(TimeSpan.FromHours(1));
        log.Write(lova, new Searched("name", ["a1"]));
        log.Write(lova with { UserId = "Lova@lu.se" }, new ApplicantViewed("a1"));
        log.Write(lova, new DocumentViewed("a1", 1));
        log.Write(lova, new ApplicantViewed("a1") { Renewal = true });
        log.WriteExport(lova, Enumerable.Range(0, 60));
        log.Write(Actor.Operator, new SessionsListed(null, null, 1, "root"));
    }

    public void Dispose() => _settings.Dispose();

    [Fact]
    public void Table_HasALineForEachUserOfEachIdp()
    {
        var lines = Cli.Run(_settings, "audit", "users").Output.Split('\n');

        Assert.Equal(
            [
                "kim - none 2026-03-24 23:30 0 0 0 0 0 0 lund",
                "kim UU base 2026-03-24 23:30 0 0 0 0 0 0 uppsala",
                "lova@lu.se LU base,department 2026-03-24 23:30 1 3 0 1 1 0 lund",
                "3 users.",
            ],
            lines[1..5].Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
        );
    }

    [Fact]
    public void Period_CountsOnlyItsDays_ButKnowsTheSignInBeforeThem()
    {
        var outcome = Cli.Run(_settings, "audit", "users", "--from", "2026-03-25", "--to", "2026-03-25", "--json");

        Assert.StartsWith(
            """{"users":[{"userId":"lova@lu.se","identityProvider":"lund","university":"LU","roles":["base","department"],"departments":["4500"],"lastSignIn":"2026-03-24T23:30:00+00:00","searches":1,"lookUps":2,"lists":0,"exports":1,"renewals":1,"refusals":0}]""",
            outcome.Output
        );
    }

    [Theory]
    [InlineData("audit --from 2026-03-25 users")]
    [InlineData("audit --user kim users")]
    [InlineData("audit users --from 2026-03-26 --to 2026-03-25")]
    public void Options_ThatWouldBeIgnored_AreRefused(string words) =>
        Assert.Equal(2, Cli.Run(_settings, words.Split(' ')).Status);

    [Fact]
    public void Log_WithALineThatCannotBeRead_GivesAWarning()
    {
        File.AppendAllText(Directory.GetFiles(_settings.Folder["data/audit"])[0], "half a li\n");

        Assert.Contains("1 lines could not be read", Cli.Run(_settings, "audit", "users").Errors);
    }
}
