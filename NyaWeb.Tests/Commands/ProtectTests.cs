using System.Text;
using NyaWeb.Admissions.Protections;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

/// <summary>The operator hides a1, Åsa Öberg, whom the sample export names.</summary>
public sealed class ProtectTests : IDisposable
{
    private const string Number = "200301012399";

    private readonly SiteSettings _settings = new();
    private readonly SampleExport _export = new();

    public ProtectTests() => Import();

    private string ListPath => ProtectListFile.PathIn(_settings.Snapshots);

    private bool IsNamed => File.ReadAllText(_settings.Snapshots.Path, Encoding.UTF8).Contains("Öberg");

    public void Dispose() => Cleanup.All(_export, _settings);

    [Theory]
    [InlineData("a1")]
    [InlineData("https://nya.test/applicants/a1?back=%2Flists")]
    [InlineData("0301012399")]
    [InlineData("20030101–2399")]
    [InlineData("030101.2399")]
    [InlineData("030101 2399")]
    public void Protect_ByIdOrAnySpellingOfTheNumber_LeavesNoTraceOfHer(string who)
    {
        var outcome = Run(["protect", .. who.Split(' ')]);

        Assert.Contains("a1 is hidden now", outcome.Output);
        var everything = Directory.GetFiles(_settings.Folder["data"], "*", SearchOption.AllDirectories);
        Assert.All(everything, file =>
            Assert.DoesNotMatch("Öberg|030101.?2399|1740605|1.4 exam", File.ReadAllText(file))
        );
        Assert.Matches(@"\na1 +\d{4}-\d\d-\d\d", Run("protect", "--list").Output);
    }

    [Theory]
    [InlineData("A1", "neither an identity number nor the id")]
    [InlineData("a1 a2", "Give one person")]
    [InlineData("200301012398", "check digit")]
    [InlineData("19900101T056", "no applicant has that identity number")]
    public void Protect_OfNobody_IsAnError(string who, string said)
    {
        Cli.Run(_settings, ["protect", .. who.Split(' ')]).AssertFault(said);

        Assert.False(File.Exists(ListPath));
    }

    [Fact]
    public async Task Protect_WhileTheSiteRuns_ChangesThePageAndTheEditionThatOpenPagesWatch()
    {
        await using var site = new Site(_settings);
        var visitor = await site.SignInAsync();
        async Task<string?> EditionAsync() => (await visitor.GetAsync("/api/session")).Header("Data-Edition");
        Assert.Contains("Öberg", (await visitor.GetAsync("/lists")).Body);
        var before = await EditionAsync();

        Run("protect", "a1");

        var after = await EditionAsync();
        Assert.NotEqual(before, after);
        Assert.DoesNotContain("Öberg", (await visitor.GetAsync("/lists")).Body);
        Assert.Equal("Skyddade personuppgifter", (await visitor.GetAsync("/applicants/a1")).Text("h1"));
        Assert.Equal(404, (await visitor.GetAsync($"/applicants/a1/documents/{SampleExport.Exam}")).Status);
        Assert.Contains("nothing has changed", Import().Output);
        Assert.Equal(after, await EditionAsync());
    }

    [Fact]
    public void Protect_HoldsWhenTheExportGivesHerANewId()
    {
        Run("protect", "a1");

        GiveHerANewId();
        Import();

        Assert.False(IsNamed);
        Assert.Matches("a1 .*\nb1 ", Run("protect", "--list").Output);
        Run("protect", "--remove", Number);
        Assert.EndsWith("0 ids.", Run("protect", "--list").Output);
    }

    [Fact]
    public void Remove_ShowsHerAtTheNextImport_ButNotAtARollback()
    {
        _export.Edit("merits.csv", text => text.Replace("20.5", "21"));
        Import();
        Run("protect", "a1");

        Run("protect", "--remove", "a1");
        Run("snapshot", "rollback");

        Assert.False(IsNamed);
        Cli.Run(_settings, "import", _export.Folder.Path).AssertFault("has been rolled back");
        _export.Edit("merits.csv", text => text.Replace("21", "22"));
        Import();
        Assert.True(IsNamed);
        Cli.Run(_settings, "protect", "--remove", "a1").AssertFault("not on the list");
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{}")]
    [InlineData("""{"format":2,"ids":[]}""")]
    [InlineData("""{"format":1,"ids":[null]}""")]
    public void List_ThatCannotBeRead_StopsEveryChange(string content)
    {
        Run("protect", "a1");
        File.WriteAllText(ListPath, content);

        string[][] commands =
        [
            ["import", _export.Folder.Path, "--force", "--allow-unprotect"],
            ["import", _export.Folder.Path, "--dry-run"],
            ["snapshot", "install", _settings.Snapshots.Path],
            ["protect", "a2"],
            ["protect", "--list"],
            ["doctor"],
        ];

        Assert.All(commands, words => Cli.Run(_settings, words).AssertFault("protect-list.json"));
    }

    [Fact]
    public void List_ThatIsLost_IsMadeAgainFromTheServedSnapshot()
    {
        Run("protect", "a1");
        File.Delete(ListPath);

        Import();

        Assert.False(IsNamed);
        Assert.Contains("a1", File.ReadAllText(ListPath));
    }

    [Fact]
    public void Key_ThatIsLost_StopsImportsUntilSheIsProtectedAgain()
    {
        Run("protect", "a1");
        File.Delete(_settings.Snapshots.IdKeyPath);
        GiveHerANewId();

        Cli.Run(_settings, "import", _export.Folder.Path, "--force").AssertFault("Restore the key");
        Cli.Run(_settings, "doctor").AssertFault("Restore the key");

        Run("protect", "--remove", "a1");
        Run("protect", "a1");
        Assert.False(File.Exists(_settings.Snapshots.IdKeyPath));
        Cli.Run(_settings, "import", _export.Folder.Path, "--force").AssertFault("may be in it under a new id");
        Run("import", _export.Folder.Path, "--allow-unprotect");
        Run("protect", Number);
        Assert.False(IsNamed);
    }

    [Fact]
    public void SomeoneWhoWasRemoved_IsListedAgainFromAnotherNodesSnapshot()
    {
        Run("protect", "a1");
        File.Copy(_settings.Snapshots.Path, _settings.Folder["other.db"]);
        Run("protect", "--remove", "a1");
        Assert.DoesNotContain("column protected", Import().Errors);

        Run("snapshot", "install", _settings.Folder["other.db"]);
        Import();

        Assert.False(IsNamed);
    }

    [Fact]
    public void Protect_WhenTheSnapshotCannotBeWritten_SaysThatSheIsStillShown()
    {
        Directory.CreateDirectory($"{_settings.Snapshots.Path}.draft");

        Cli.Run(_settings, "protect", "a1").AssertFault("MAY STILL SHOW");

        Cli.Run(_settings, "doctor").AssertFault("should be hidden");
    }

    [Fact]
    public void RestoredBackUp_IsMentionedUntilAnInstallDeletesIt()
    {
        var snapshots = _settings.Snapshots;
        File.Copy(snapshots.Path, _settings.Folder["other.db"]);
        File.Move(snapshots.Path, snapshots.RestoredPath);
        Run("protect", Number);
        Assert.Contains("restored.db is from a back-up", Cli.Run(_settings, "doctor").Output);
        Assert.Contains("restored.db is from a back-up", Cli.Run(_settings, "snapshot", "info").Output);

        Run("snapshot", "install", _settings.Folder["other.db"]);

        Assert.False(File.Exists(snapshots.RestoredPath));
        Assert.False(IsNamed);
        Assert.DoesNotContain("restored.db", Run("snapshot", "info").Output);
    }

    [Fact]
    public void ListOfFormat1_IsRead()
    {
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v5/protect-list.json"), ListPath);

        Import();

        Assert.Equal(["a1"], _settings.Snapshots.Catalog.HiddenByOperator);
    }

    private void GiveHerANewId()
    {
        foreach (var file in new[] { "applicants.csv", "applications.csv", "merits.csv", "documents.csv" })
        {
            _export.Edit(file, text => text.Replace("a1,", "b1,"));
        }
    }

    private Outcome Import() => Run("import", _export.Folder.Path);

    private Outcome Run(params string[] words)
    {
        var outcome = Cli.Run(_settings, words);
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome;
    }
}
