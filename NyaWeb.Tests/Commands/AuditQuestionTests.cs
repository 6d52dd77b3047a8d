using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

/// <summary>The log has one view each of two applicants, at 14:00:05.25.</summary>
public sealed class AuditQuestionTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public AuditQuestionTests()
    {
        var clock = new FakeTimeProvider(new DateTimeOffset(2027, 3, 25, 14, 0, 5, 250, TimeSpan.Zero));
        var log = new AuditLog(new(_settings.Folder["data"]), new(365), clock, NullLogger<AuditLog>.Instance);
        log.Write(new("lova@lu.se", "idp", "LU"), new ApplicantViewed("Å 1"));
        log.Write(new("lova@lu.se", "idp", "LU"), new ApplicantViewed("b%41"));
    }

    public void Dispose() => _settings.Dispose();

    [Theory]
    [InlineData("Å 1")]
    [InlineData("%C3%85%201")]
    [InlineData("%C3%85%201?back=%2Flists")]
    [InlineData("https://nya.test/applicants/%C3%85%201/documents/5")]
    [InlineData("b%41")]
    [InlineData("b%2541")]
    public void Applicant_AsCopiedFromTheAddress_IsFound(string id)
    {
        var outcome = Cli.Run(_settings, "audit", "--applicant", id);

        Assert.Matches("\n1 record.\n.*earlier id", outcome.Output);
        Assert.Empty(outcome.Errors);
    }

    [Theory]
    [InlineData("--applicant a0000001", "in neither the audit log nor the snapshot.*earlier id")]
    [InlineData("--user lova", "nowhere in the audit log")]
    [InlineData("--idp idp/", "nowhere in the audit log")]
    [InlineData("--applicant A0000001", "^$")]
    [InlineData("--applicant b%41 --user lova@lu.se --from 2030-01-01", "^$")]
    [InlineData("--applicant b%41 --to 2020-01-01", "after the time that was asked about")]
    public void NoRecords_ComeWithAWarningOnlyIfTheIdIsUnknown(string question, string warning)
    {
        var outcome = Cli.Run(_settings, ["audit", .. question.Split(' ')]);

        Assert.Contains("\n0 records", outcome.Output);
        Assert.Matches(warning, outcome.Errors);
    }

    [Theory]
    [InlineData("2027-03-25 14:00:05", 2)]
    [InlineData("2027-03-25 14:00:05Z", 2)]
    [InlineData("2027-03-25T14:00", 2)]
    [InlineData("2027-03-25T15:00+01:00", 2)]
    [InlineData("2027-03-25T14:00:05.25+00:00", 2)]
    [InlineData("2027-03-25T14:00:05.2500000Z", 2)]
    [InlineData("2027-03-25 14:00:04", 0)]
    [InlineData("2027-03-25 14:00:06", 0)]
    public void TimeLimits_IncludeARecordAtTheTimeThatIsPrintedForIt(string time, int count) =>
        Assert.Contains(
            $"\n{count} records",
            Cli.Run(_settings, "audit", "--user", "lova@lu.se", "--from", time, "--to", time).Output
        );
}
