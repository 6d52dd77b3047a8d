using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

public sealed class PersonalDataTests : IDisposable
{
    private const string Columns = """
        SELECT t.name, c.name FROM pragma_table_list t, pragma_table_info(t.name) c
        WHERE t.type != 'shadow' AND t.name NOT LIKE 'sqlite%'
        """;

    private static readonly string OfferingColumns =
        $"key round code university department name name_order credits places round_order applications {NamesOf(Fields.OfOfferings.Names)}";

    /// <summary>By table, the columns that say nothing about who an applicant is.</summary>
    private static readonly Dictionary<string, string> Harmless = new()
    {
        ["about"] =
            "imported demo id last_named build data_date before_id before_data_date before_traced applicants_id applicants_date applicants_date_assumed protects_up_to id_key has_protection_column",
        ["universities"] = "key code name_sv name_en",
        ["departments"] = "key university id name",
        ["rounds"] = $"key code name applications selected {NamesOf(Fields.OfRounds.Names)}",
        ["offerings"] = OfferingColumns,
        ["applicants"] = "key id protected",
        ["applications"] =
            $"applicant offering selection_group priority eligible status score reserve_number struck_for scores {NamesOf(Fields.OfApplications.Names.Except(Fields.OfApplications.Personal))}",
        ["history"] = "offering applicant step status answer selection_group is_gap",
        ["history_dates"] = "key date is_provisional",
        ["leavers"] = "key id",
        ["gone_offerings"] = OfferingColumns,
        ["cutoffs"] = "offering selection_group score",
        ["protected_aliases"] = "id",
    };

    private readonly SampleExport _export = RoundSite.Export();
    private readonly TempFolder _storage = new();
    private readonly SnapshotStore _snapshots;

    public PersonalDataTests()
    {
        _snapshots = new SnapshotStore(new(_storage["here"]));
        _export.ImportTo(_snapshots);
    }

    public static TheoryData<string> ApplicantColumns => [.. PersonalData.ApplicantColumns];

    public void Dispose()
    {
        _export.Dispose();
        _storage.Dispose();
    }

    /// <summary>If this fails, add the new column to <see cref="PersonalData"/> or to <see cref="Harmless"/>.</summary>
    [Fact]
    public void Schema_EveryColumn_IsClassedAsPersonalOrHarmless()
    {
        using var db = _snapshots.Open();
        var stored = db.Query(Columns, row => (Table: row.Text(), Column: row.Text()))
            .Where(found => !PersonalData.Tables.Contains(found.Table));

        IEnumerable<(string, string)> classed =
        [
            .. Harmless.SelectMany(table => table.Value.Split(' '), (table, column) => (table.Key, column)),
            .. PersonalData.ApplicantColumns.Select(column => ("applicants", column)),
            .. PersonalData.ApplicationColumns.Select(column => ("applications", column)),
        ];

        Assert.Equal(classed.Order(), stored.Order());
    }

    [Theory]
    [MemberData(nameof(ApplicantColumns))]
    public void Install_FileWithAPersonalValueOfAProtectedApplicant_IsRefused(string column)
    {
        File.Copy(_snapshots.Path, _storage["edited.db"]);
        using (var db = Databases.Open(_storage["edited.db"]))
        {
            db.Execute($"UPDATE applicants SET {column} = 'x' WHERE protected");
        }

        var restore = new SnapshotRestore(_snapshots, TimeProvider.System);
        var refusal = Assert.Throws<SnapshotChangeException>(() =>
            restore.Install(_storage["edited.db"], new(Force: true))
        );

        Assert.Contains("personal data of protected applicants", refusal.Message);
    }

    [Fact]
    public void Snapshot_WhereverAProtectedApplicantStandsInTheFiles_HasTheSameRows()
    {
        _export.Edit("applicants.csv", text => text + "a0,19900101T056,Också,Skyddad,,,true\n");
        _export.Edit("merits.csv", text => text + "a6,Kurs,Kemi,B\n");
        _export.Edit("documents.csv", text => text + "a6,Intyg,,files/other.pdf\n");
        _export.Folder.Write("files/other.pdf", "%PDF-1.4 other");
        var inPlace = EveryRowOfAnImportTo(_storage["in-place"]);

        foreach (var file in new[] { "applicants.csv", "merits.csv", "documents.csv" })
        {
            _export.Edit(file, text => text.Change("^(.*?\n)(.*)(a5,.*?\n)(.*)", "$1$2$4$3"));
        }

        Assert.Equal(inPlace, EveryRowOfAnImportTo(_storage["last"]));
    }

    /// <summary>If a new column is named here, give it a value in the sample, and then copy it in <see cref="SnapshotRebuild"/>.</summary>
    [Fact]
    public void Rebuild_KeepsEveryValueOfEveryColumn()
    {
        _export.Edit("applications.csv", text =>
            text.Change("pending", "reserve").Change("nej,struck,,", "nej,Struken - Obehörighet,,BI (12) HP (1)")
        );
        _export.Edit("applications.csv", text => text + "a8,HT2027,LU-NY,1,,,,,,,nej,\na7,HT2027,UU-MAT,1,,,,,,,ja,\n");
        _export.Edit("applicants.csv", text => text + "a8,19900101T056,Kort,Besök,,,false\n");
        _export.Edit("offerings.csv", text => text + "HT2027,LU-NY,LU,3011,Nedlagd,15,5,6,NYA01,Malmö\n");
        _export.ImportTo(_snapshots);

        // An applicant and an offering leave, and Uppsala's answers go missing.
        _export.Edit("applications.csv", text => text.Change("a8,.*", "a7,HT2027,UU-MAT,1,,,,,,,,\n"));
        _export.Edit("applicants.csv", text => text.Change("ulla@example.org,,false.*", ",,true\n"));
        _export.Edit("offerings.csv", text => text.Change("HT2027,LU-NY.*", ""));
        _export.ImportTo(_snapshots);
        using (var db = Databases.Open(_snapshots.Path))
        {
            db.Execute("UPDATE documents SET old_number = key");
            db.Execute("UPDATE about SET id_key = 'abc', has_protection_column = 1");
            FieldsTests.FillUnused(db, _export);
            var unfilled = db.Query(Columns, row => (Table: row.Text(), Column: row.Text()))
                .Select(found => $"SELECT count({found.Column}) FROM {found.Table}")
                .Where(count => !count.Contains("applicant_terms") && db.Number(count) == 0);

            // Only a report gives a faulty number. The tests of reports roll back to one.
            Assert.Equal(["SELECT count(faulty_number) FROM applicants"], unfilled);
        }

        SnapshotRebuild.Write(_snapshots.Path, _storage["rebuilt.db"], toProtect: []);

        Assert.Equal(EveryRow(_snapshots.Path), EveryRow(_storage["rebuilt.db"]));
        Assert.Equal(new ReportOrigin("abc", true), SnapshotFile.CatalogOrNull(_storage["rebuilt.db"])!.Reports);
    }

    private static string NamesOf(IEnumerable<string> columns) => string.Join(' ', columns);

    private List<string> EveryRowOfAnImportTo(string folder)
    {
        var snapshots = new SnapshotStore(new(folder));
        _export.SetDate(new DateTimeOffset(2026, 7, 1, 3, 0, 0, TimeSpan.Zero));
        _export.ImportTo(snapshots);
        return EveryRow(snapshots.Path);
    }

    private static List<string> EveryRow(string path)
    {
        using var db = Databases.Open(path);
        static string Text(object? value) => value is byte[] bytes ? Convert.ToHexString(bytes) : $"{value}";

        const string Tables =
            "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('about', 'applicant_terms')";
        return
        [
            .. db.Query(Tables, row => row.Text())
                .SelectMany(table =>
                    db.Query($"SELECT * FROM {table}", row =>
                        string.Join('|', row.Columns().Select(column => column.Value).Select(Text))
                    )
                ),
        ];
    }
}
