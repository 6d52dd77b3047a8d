using System.Text.RegularExpressions;
using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Tonight's export after last night's, which is the demo with 1,000 applicants, of whom 10 are protected.</summary>
public sealed class BrokenExportTests(BrokenExportTests.LastNight lastNight)
    : IClassFixture<BrokenExportTests.LastNight>,
        IDisposable
{
    private const string Force = "--force";
    private const string AllowUnprotect = "--allow-unprotect";

    private readonly TempFolder _folder = lastNight.Folder.Copy();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("applicants.csv", ",true\r", ",false\r", AllowUnprotect, "lifted for 10 of the 10")]
    [InlineData("applicants.csv", "(A0000[0-4].*),true\r", "$1,false\r", AllowUnprotect, "lifted for 5 of the 10")]
    [InlineData("applications.csv", "(?m)^.*,HT2027,UU-.*\n", "", Force, "UU loses all its")]
    [InlineData("offerings.csv applications.csv", "(?m)^.*HT2026,KTH-.*\n", "", Force, "KTH loses all its")]
    [InlineData(
        "rounds.csv offerings.csv applications.csv",
        "(?m)^.*HT2027,.*\n",
        "",
        Force,
        "The latest round, HT2027, is gone"
    )]
    [InlineData("applications.csv", "(Antagen|Reserv|Struken|Ej )[^,]*", "", Force, "HT2027 has no result left")]
    [InlineData("applications.csv", "(,HT2027,.*?,.*?,.*?,)[^,]+", "$1pending", Force, "HT2027 has no result left")]
    [InlineData("merits.csv", "(?m)^A.*\n", "", Force, "merits.csv has no rows")]
    [InlineData("documents.csv", "(?m)^A.*\n", "", Force, "documents.csv has no rows")]
    [InlineData("merits.csv", "(?m)^A0000(?!001).*\n", "", Force, "merits.csv has no rows")]
    [InlineData("applicants.csv", ",false\r", ",true\r", Force, "990 applicants become protected")]
    public void BrokenExport_IsRefusedUntilItsOwnFlagIsGiven(
        string files,
        string pattern,
        string replacement,
        string flag,
        string cause
    )
    {
        var before = Run("snapshot", "info").Output;
        Edit(files, pattern, replacement);

        var (status, errors) = Import(flag == Force ? AllowUnprotect : Force);

        Assert.Equal(1, status);
        Assert.Matches($"(?s){cause}.*{flag}", errors);
        Assert.Equal(1, Import("--dry-run").Status);
        Assert.Equal(before, Run("snapshot", "info").Output);
        Assert.Equal(0, Import(flag).Status);
    }

    [Fact]
    public void LiftedProtections_AreNoticedAlsoWhenEveryIdHasChanged()
    {
        const string Files = "applicants.csv applications.csv merits.csv documents.csv";
        Edit(Files, "\nA0", "\nB0");
        Assert.Equal((0, ""), Import());

        Edit(Files, "\nB0", "\nC0");
        Edit("applicants.csv", ",true\r", ",false\r");

        Assert.Contains("lifted for 10 of the 10", Import().Errors);
    }

    [Fact]
    public void LiftedProtections_AreNoticedAlsoOverADamagedSnapshot()
    {
        _folder.Write("data/admissions/snapshot.db", "damaged");
        Edit("applicants.csv", ",true\r", ",false\r");

        Assert.Contains("lifted for 10 of the 10", Import().Errors);
    }

    [Fact]
    public void ProtectedApplicants_AllLeftOut_AreRefused()
    {
        var ids = File.ReadLines(_folder["export/applicants.csv"])
            .Where(row => row.EndsWith(",true", StringComparison.Ordinal))
            .Select(row => row[..8]);
        Edit("applicants.csv applications.csv merits.csv documents.csv", $"(?m)^({string.Join('|', ids)}),.*\n", "");

        Assert.Contains("All 10 protected applicants are left out", Import().Errors);
    }

    [Fact]
    public void FourLiftedProtections_OnlyGiveAWarning()
    {
        Edit("applicants.csv", "(A0000[0-3].*),true\r", "$1,false\r");

        Assert.Equal(
            (0, "warning: applicants.csv, column protected: 4 applicants who were protected no longer are."),
            Import()
        );
    }

    [Fact]
    public void Install_IsGuardedAsAnImportIs()
    {
        Edit("merits.csv", "(?m)^A.*\n", "");
        Edit("applicants.csv", ",true\r", ",false\r");
        Cli.Run("import", _folder["export"], $"--Storage:Directory={_folder["other"]}");
        var file = _folder["other/admissions/snapshot.db"];

        Assert.Matches("(?s)merits.csv.*--force.*lifted.*--allow-unprotect", Run("snapshot", "install", file).Errors);
        Assert.Equal(0, Run("snapshot", "install", file, "--allow-shrink", AllowUnprotect).Status);
    }

    [Fact]
    public void ExportThatWasRolledBack_IsRefusedEveryNightUntilItIsForcedOrMended()
    {
        Edit("applicants.csv", "Karlsson", "Wrong");
        Import();
        Assert.Equal(0, Run("snapshot", "rollback").Status);
        File.Delete(_folder["data/admissions/undone.db"]);

        Assert.Contains("has been rolled back", Import().Errors);
        Assert.Contains("has been rolled back", Import().Errors);
        Assert.Equal((0, ""), Import(Force));
        Assert.Equal((0, ""), Import());

        Run("snapshot", "rollback");
        Edit("applicants.csv", "Wrong", "Mended");
        var (status, errors) = Import();
        Assert.Equal((0, true), (status, errors.Contains("first new data since a rollback")));
    }

    [Fact]
    public void RoundThatLosesItsAnswers_GivesAWarning()
    {
        Edit("applications.csv", "(?m)(,HT2027,[^\n]*,)(true|false)(,[a-z]*\r?)$", "$1$3");

        var (status, errors) = Import();

        Assert.Equal(0, status);
        Assert.StartsWith("warning: HT2027 has no answer left.", errors);
    }

    [Theory]
    [InlineData("merits.csv", @"(?m)^A0000[7-9].*\n", "merits.csv has no rows for")]
    [InlineData("documents.csv", @"(?m)^A0000[7-9].*\n", "documents.csv has no rows for")]
    [InlineData("applications.csv", @"(?m)^A0000[12].*\n", "applications.csv has no rows for")]
    [InlineData("applications.csv", @"(true|false)\r\n\z", "applications.csv: it ends without a line break")]
    public void FileThatLooksCutShort_GivesAWarning(string file, string cut, string warning)
    {
        Edit(file, cut, "");

        Assert.Matches($"(?s)^warning: {warning}.* cut short", Import().Errors);
    }

    [Theory]
    [InlineData("HT2027")]
    [InlineData("VT2027")]
    public void RunningRound_ThatIsMissingAfterAnotherHasOpened_IsRefused(string round)
    {
        Edit("rounds.csv", @"\z", "VT2028,Vårtermin 2028,\n");
        Edit("offerings.csv", @"\z", "VT2028,LU-NY,LU,3011,Ny kurs,7.5,10,12,,\n");
        Edit("applications.csv", @"\z", "A0000001,VT2028,LU-NY,1,,,,,,,,\n");
        Assert.Equal((0, ""), Import());

        Edit("rounds.csv offerings.csv applications.csv", $"(?m)^.*{round},.*\n", "");

        Assert.Matches($"(?s){round} is gone, although it is still running.*--force", Import().Errors);
        Assert.Equal(0, Import(Force).Status);
    }

    [Fact]
    public void OrdinaryNights_PassWithoutAWord()
    {
        Edit("applications.csv", "(A0000[0-9]1.*,)Reserv,", "$1Antagen,");
        Edit("applicants.csv applications.csv merits.csv documents.csv", "A00001[0-2].,.*\n", "");
        Assert.Equal((0, ""), Import());

        Edit("rounds.csv", @"\z", "VT2028,Vårtermin 2028,\n");
        Edit("offerings.csv", @"\z", "VT2028,LU-NY,LU,3011,Ny kurs,7.5,10,12,,\n");
        Assert.Equal((0, ""), Import());

        Edit("applications.csv", @"\z", "A0000001,VT2028,LU-NY,1,,,,,,,,\n");
        Assert.Equal((0, ""), Import());

        Edit("rounds.csv offerings.csv applications.csv", "(?m)^.*HT2023,.*\n", "");
        Assert.Equal((0, ""), Import());

        // The other old rounds, with their applicants, among whom are most of the protected.
        var old = File.ReadLines(_folder["export/applications.csv"])
            .Skip(1)
            .Where(row => !Regex.IsMatch(row, ",(VT2027|HT2027|VT2028),"));
        Edit("rounds.csv offerings.csv", "(?m)^[HV]T202[4-6],.*\n", "");
        Edit(
            "applicants.csv applications.csv merits.csv documents.csv",
            $"(?m)^({string.Join('|', old.Select(row => row[..8]).Distinct())}),.*\n",
            ""
        );
        Assert.Equal((0, ""), Import());
    }

    private void Edit(string files, string pattern, string replacement)
    {
        var changed = false;
        foreach (var path in files.Split(' ').Select(name => _folder[$"export/{name}"]))
        {
            var text = File.ReadAllText(path);
            var edited = Regex.Replace(text, pattern, replacement);
            changed |= edited != text;
            File.WriteAllText(path, edited);
        }

        Assert.True(changed, $"{pattern} changed nothing.");
    }

    private (int Status, string Errors) Import(params string[] flags)
    {
        var outcome = Run(["import", _folder["export"], .. flags]);
        return (outcome.Status, outcome.Errors);
    }

    private Outcome Run(params string[] words) => Cli.Run([.. words, $"--Storage:Directory={_folder["data"]}"]);

    /// <summary>Imported once. Each test gets a copy of the export and the storage.</summary>
    public sealed class LastNight : IDisposable
    {
        public LastNight()
        {
            new DemoExport(Folder["export"], 1000).Write();
            var outcome = Cli.Run("import", Folder["export"], $"--Storage:Directory={Folder["data"]}");
            Assert.Equal((0, ""), (outcome.Status, outcome.Errors));
        }

        internal TempFolder Folder { get; } = new();

        public void Dispose() => Folder.Dispose();
    }
}
