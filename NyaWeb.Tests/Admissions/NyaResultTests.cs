using System.Text;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Results in NyA's own words. A stored row is written as "status|eligible|reason|what it was struck for".</summary>
public sealed class NyaResultTests : IDisposable
{
    private const string Heading =
        "applicant;round;offering;priority;eligible;status;selection_group;score;reserve_number;reason";

    private const string Ceiling = "Takvärde för ord. urval/inplacering uppnått";

    private readonly SampleExport _export = new();
    private readonly TempFolder _storage = new();

    private SnapshotStore Snapshots => new(new(_storage.Path));

    public void Dispose() => Cleanup.All(_export, _storage);

    [Theory]
    [InlineData("Antagen", "Admitted|||")]
    [InlineData("Reservantagen", "Admitted|||")]
    [InlineData("Antagen - Studieavgiftsvillkor", "Conditional||Studieavgiftsvillkor|")]
    [InlineData("Reservantagen - Behörighetsvillkor", "Conditional||Behörighetsvillkor|")]
    [InlineData("Antagen - Efter överklagande", "Admitted||Efter överklagande|")]
    [InlineData("Reserv", "Reserve|||")]
    [InlineData("Reserv - Studieavgiftsvillkor", "Reserve||Studieavgiftsvillkor|")]
    [InlineData("Struken - Återbud", "Declined||Återbud|Withdrawal")]
    [InlineData("STRUKEN–ÅTERBUD", "Declined||ÅTERBUD|Withdrawal")]
    [InlineData("Struken  -\u00A0Uteblivet  svar", "Struck||Uteblivet svar|NoAnswer")]
    [InlineData($"Struken - {Ceiling}", $"Struck||{Ceiling}|HigherChoice")]
    [InlineData("Struken - Obehörighet", "Struck|False|Obehörighet|Ineligibility")]
    [InlineData("Struken - Ny orsak - med e-post", "Struck||Ny orsak - med e-post|")]
    [InlineData("Struken -", "Struck|||")]
    [InlineData("Struken med annan orsak", "Struck||Struken med annan orsak|")]
    [InlineData("Ej till urval - Struken -Sen anmälan inte tillåten", "Struck||Sen anmälan inte tillåten|")]
    [InlineData("Ej till urval - Struken - Obehörighet", "Struck|False|Obehörighet|Ineligibility")]
    [InlineData("Ej behandlat", "Pending|||")]
    public void Status_IsReadWithItsReasonWhichForAProtectedApplicantIsNotText(string status, string stored)
    {
        var parts = stored.Split('|');

        var rows = Import($"a1;HT2027;LU-ALG;1;;{status};;;;", $"a5;HT2027;LU-ALG;1;;{status};;;;");

        Assert.Equal([stored, $"{parts[0]}|{parts[1]}||{parts[3]}"], rows);
        Assert.Empty(_export.Warnings);
    }

    [Theory]
    [InlineData("Antagen - Återbud", "admitted")]
    [InlineData("Antagen - Villkor: behörighet", "admitted")]
    [InlineData("Reserv - Struken", "reserve")]
    [InlineData("Struken (Återbud)", "struck")]
    public void KnownWord_WhereItHasNoEffect_GivesAWarning(string status, string readAs)
    {
        Import($"a1;HT2027;LU-ALG;1;;{status};;;;");

        Assert.Contains($"line 2, column status: it is read as {readAs},", Assert.Single(_export.Warnings));
    }

    [Fact]
    public void Withdrawal_FromOnlyOneGroup_GivesAWarning()
    {
        Import("a5;HT2027;LU-ALG;1;;Reserv;HP;1;1;", "a5;HT2027;LU-ALG;1;;Struken - Återbud;BI;20;;");

        Assert.Contains("line 3, column status: it is a withdrawal", Assert.Single(_export.Warnings));
    }

    [Theory]
    [InlineData("a1;HT2027;LU-ALG;1;ja;Struken - Obehörighet;;;;", "Struck|True|Obehörighet|Ineligibility")]
    [InlineData("a1;HT2027;LU-ALG;1;;Struken - Återbud;;;;Flyttar", "Declined||Flyttar|Withdrawal")]
    [InlineData("a1;HT2027;LU-ALG;1;;struck;;;;Återbud", "Declined||Återbud|Withdrawal")]
    [InlineData("a5;HT2027;LU-ALG;1;;Struken;;;;Uteblivet svar", "Struck|||NoAnswer")]
    public void OwnColumns_WinOverTheStatusAndCanHoldNyAsReasonToo(string row, string stored) =>
        Assert.Equal([stored], Import(row));

    [Theory]
    [InlineData("Antagen med villkor")]
    [InlineData("Ej antagen")]
    [InlineData("Ostruken")]
    [InlineData("- Återbud")]
    [InlineData("Återbud")]
    public void UnknownResult_IsRefused(string status)
    {
        var refusal = Assert.Throws<ImportException>(() => Import($"a1;HT2027;LU-ALG;1;;{status};;;;"));

        Assert.Contains($"line 2, column status: '{status}' is not", refusal.Message);
    }

    [Fact]
    public void Groups_OfOneApplication_MayHaveDifferentReasonsInTheirStatus()
    {
        var rows = Import(
            "a1;HT2027;LU-ALG;1;;Antagen - Studieavgiftsvillkor;BI;20;;",
            "a1;HT2027;LU-ALG;1;;Struken - Obehörighet;HP;1;;"
        );

        Assert.Equal(["Conditional||Studieavgiftsvillkor|", "Struck|False|Obehörighet|Ineligibility"], rows);
    }

    [Fact]
    public void ProtectedApplicantsReason_InTheStatus_IsNowhereInTheFile()
    {
        Import("a5;HT2027;LU-ALG;1;;Struken - Återbud, flyttar till Ystad;;;;");

        Assert.DoesNotContain("Ystad", File.ReadAllText(Snapshots.Path, Encoding.Latin1));
    }

    /// <summary>Otherwise the first import after an upgrade would show every old withdrawal as news.</summary>
    [Fact]
    public void Migration_ReadsAStoredReasonAsAnImportDoes()
    {
        File.WriteAllBytes(Snapshots.Path, File.ReadAllBytes(Repository.Path("NyaWeb.Tests/Formats/v3/snapshot.db")));
        using (var db = Databases.Open(Snapshots.Path))
        {
            db.Execute("UPDATE applications SET reason = 'Återbud' WHERE reason LIKE '=Plats%'");
        }

        SnapshotMigration.Run(Snapshots, TimeProvider.System, Assert.Fail);

        Assert.Contains("Declined|True|Återbud|Withdrawal", Stored());
    }

    private List<string> Import(params string[] rows)
    {
        _export.Edit("applications.csv", _ => $"{Heading}\n{string.Join('\n', rows)}\n");
        _export.ImportTo(Snapshots);
        return Stored();
    }

    private List<string> Stored()
    {
        using var db = Snapshots.Open();
        return db.Query("SELECT status, eligible, reason, struck_for FROM applications", row =>
            $"{(Status)row.Int()}|{row.FlagOrNull()}|{row.TextOrNull()}|{(StruckFor?)row.IntOrNull()}"
        );
    }
}
