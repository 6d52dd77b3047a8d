using System.Text.Json.Nodes;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Approved;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

/// <summary>On the second night a1 has said no, and a6 has left the export.</summary>
public sealed class ApplicantCommandTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public ApplicantCommandTests()
    {
        using var export = RoundSite.Export();
        export.SetDate(new DateTimeOffset(2026, 7, 1, 3, 0, 0, TimeSpan.Zero));
        export.ImportTo(_settings.Snapshots);
        export.Edit("applications.csv", text => text.Replace(",,ja,nej", ",,nej,nej").Change("a6,.*\n", ""));
        export.Edit("applicants.csv", text => text.Change("a6,.*\n", ""));
        export.SetDate(new DateTimeOffset(2026, 7, 2, 3, 0, 0, TimeSpan.Zero));
        export.ImportTo(_settings.Snapshots, new(Force: true));
    }

    public void Dispose() => _settings.Dispose();

    [Fact]
    public void Answers_AreAsApproved()
    {
        string[] questions = ["030101-2399", "a1 --json", "a5", "19200101T036"];

        var answers = questions.Select(words => Cli.Run(_settings, ["applicant", .. words.Split(' ')]).Output);

        Approval.Verify("applicant", answers.Select(answer => answer.Replace(_settings.Folder.Path, "…")));
    }

    /// <summary>If this fails, add the new table to StoredApplicant.</summary>
    [Fact]
    public void EveryTableAboutApplicants_IsInTheAnswer()
    {
        using var db = _settings.Snapshots.Open();
        var tables = db.Texts(
            "SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE c.name = 'applicant'"
        );

        var answer = JsonNode.Parse(Cli.Run(_settings, "applicant", "a1", "--json").Output)!;

        Assert.All(tables, table => Assert.NotEmpty(answer[table]!.AsArray()));
        Assert.Equal(PersonalData.ApplicantColumns.Count + 2, answer["person"]!.AsObject().Count);
    }

    [Fact]
    public void Audit_ByNumber_FindsHerRecords_AlsoAfterSheIsProtected()
    {
        Cli.Run(_settings, "applicant", "a1");
        Assert.Contains("\n1 record.", Cli.Run(_settings, "audit", "--applicant", "030101 2399").Output);

        Cli.Run(_settings, "protect", "a1");
        File.Delete(_settings.Snapshots.PreviousPath);

        Assert.Contains("\n2 records.", Cli.Run(_settings, "audit", "--applicant", "20030101-2399").Output);
        Cli.Run(_settings, "audit", "--applicant", "19900101T056").AssertFault("no applicant has that identity number");
    }

    [Fact]
    public void Applicant_WhenAnEarlierSnapshotIsDamaged_StillAnswers()
    {
        File.WriteAllText(_settings.Snapshots.PreviousPath, "half");

        Assert.Matches("(?s)Öberg.*previous.db", Cli.Run(_settings, "applicant", "a1").Output);
    }

    [Fact]
    public void Applicant_WhenItCannotBeAudited_PrintsNothing()
    {
        File.WriteAllText(_settings.Folder["data/audit"], "not a folder");

        var outcome = Cli.Run(_settings, "applicant", "a1");

        Assert.Equal((1, ""), (outcome.Status, outcome.Output));
    }
}
