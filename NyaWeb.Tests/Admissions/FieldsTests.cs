using Microsoft.Data.Sqlite;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Each of these fails if a step of "Adding an imported field" in docs/development.md has been forgotten.</summary>
public class FieldsTests
{
    private static readonly string[] Types = ["TEXT", "INTEGER", "REAL"];

    private static readonly (string Table, FieldList Fields)[] Tables =
    [
        ("rounds", Fields.OfRounds),
        ("offerings", Fields.OfOfferings),
        ("gone_offerings", Fields.OfOfferings),
        ("applicants", Fields.OfApplicants),
        ("applications", Fields.OfApplications),
    ];

    [Fact]
    public void Field_IsReadIntoItsRecord()
    {
        Assert.All(Fields.OfOfferings.Names, name => Assert.Contains($"o.{name}", Offering.Columns));
        Assert.All(Fields.OfApplicants.Names, name => Assert.Contains($"p.{name}", Person.Columns));
        Assert.All(Fields.OfApplications.Names, name => Assert.Contains($"a.{name}", Application.Columns));
        Assert.All(Fields.OfRounds.Names, name => Assert.Contains(name.Replace("_", ""), PropertiesOf<Round>()));
    }

    [Fact]
    public void Field_IsInTheSampleOfEachFormatSinceItsOwn_AndInNoEarlier()
    {
        MakeSampleIfMissing();
        foreach (var format in Enumerable.Range(1, SnapshotSchema.Version))
        {
            using var sample = SnapshotFile.Open(
                Repository.Path($"NyaWeb.Tests/Formats/v{format}/snapshot.db"),
                out var stored
            );

            Assert.Equal(format, stored);
            Assert.All(Tables.ExceptBy(["gone_offerings"], one => one.Table), one =>
                Assert.Equal(
                    one.Fields.All.Where(field => field.Since <= format).Select(field => field.Name),
                    one.Fields.Names.Intersect(ColumnsOf(sample, one.Table))
                )
            );
        }

        Assert.All(Tables.SelectMany(one => one.Fields.All), field =>
        {
            Assert.InRange(field.Since, 1, SnapshotSchema.Version);
            Assert.Contains(field.Type, Types);
        });
    }

    [Fact]
    public void Manual_ListsEveryColumnOfEveryFile()
    {
        var manual = File.ReadAllLines(Repository.Path("docs/formats.md"));

        Assert.All(ImportFormat.All, file =>
        {
            var row = manual.Single(line => line.StartsWith($"| `{file.Name}` |", StringComparison.Ordinal));
            Assert.Equal(file.AllColumns, row.Split('|')[2].Split(',').Select(name => name.Trim(' ', '*', '[', ']')));
        });
    }

    [Fact]
    public void Manual_GivesTheSnapshotsVersion() =>
        Assert.Contains(
            $"`user_version` is {SnapshotSchema.Version}. Earlier",
            File.ReadAllText(Repository.Path("docs/formats.md"))
        );

    [Fact]
    public void PersonalField_OfAProtectedApplicant_IsNeitherReadNorStored()
    {
        var fields = new FieldList(
            new Field("note", "TEXT", 1, (_, _) => throw new InvalidOperationException("It was read.")),
            new Field("fee", "REAL", 1, (_, _) => 0.5, IsHarmless: true)
        );
        using var db = Databases.Open(":memory:");
        db.Execute($"CREATE TABLE example ({fields.Definitions})");
        using var table = Statement.Inserting(db, "example", fields.Columns);

        fields.Insert(table, row: null!, isProtected: true);

        Assert.Equal(1, db.Number("SELECT count(*) FROM example WHERE note IS NULL AND fee = 0.5"));
    }

    /// <summary>
    /// Gives a value to each field that the export has no column for, so that a new field needs no change there. A field
    /// that the export has must get its value from the import.
    /// </summary>
    internal static void FillUnused(SqliteConnection db, SampleExport export)
    {
        foreach (var (table, fields) in Tables)
        {
            var header = File.ReadLines(export.Folder[$"{table.Replace("gone_", "")}.csv"]).First();
            var rows = table switch
            {
                "applicants" => "NOT protected",
                "applications" => "applicant IN (SELECT key FROM applicants WHERE NOT protected)",
                _ => "true",
            };
            foreach (var name in fields.Names.Except(header.Split(',')))
            {
                db.Execute($"UPDATE {table} SET {name} = 1 WHERE {rows}");
            }
        }
    }

    private static void MakeSampleIfMissing()
    {
        var sample = Repository.Path($"NyaWeb.Tests/Formats/v{SnapshotSchema.Version}/snapshot.db");
        if (File.Exists(sample))
        {
            return;
        }

        using var storage = new TempFolder();
        using var export = new SampleExport();
        var snapshots = new SnapshotStore(new(storage.Path));
        export.ImportTo(snapshots);
        using (var db = Databases.Open(snapshots.Path))
        {
            FillUnused(db, export);
        }

        var received = Path.ChangeExtension(sample, ".received");
        Directory.CreateDirectory(Path.GetDirectoryName(sample)!);
        File.Copy(snapshots.Path, received, overwrite: true);
        Assert.Fail(
            $"The new format has no sample. One has been made. Rename {received} to snapshot.db, and commit it."
        );
    }

    private static List<string> ColumnsOf(SqliteConnection db, string table) =>
        db.Query("SELECT name FROM pragma_table_info(?1, 'main')", row => row.Text(), table);

    private static IEnumerable<string> PropertiesOf<T>() =>
        typeof(T).GetProperties().Select(property => property.Name.ToLowerInvariant());
}
