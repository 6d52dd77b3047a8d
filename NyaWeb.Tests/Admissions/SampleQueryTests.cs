using Microsoft.Data.Sqlite;
using NyaWeb.Admissions;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>The manual's query for PostgreSQL. SQLite runs it too, once it is given the function for random ids.</summary>
public class SampleQueryTests
{
    private const string Applications = """
        CREATE TABLE nya_applications (
            identity_number, round, offering, priority, eligible, status, selection_group, score, reserve_number);
        INSERT INTO nya_applications VALUES
            ('200301012399', 'HT2027', 'LU-ALG', 1, 'yes', 'reserve', 'BI', '20.5', 3),
            ('200301012399', 'HT2027', 'LU-SPR', 2, NULL, 'declined', NULL, NULL, NULL);
        """;

    [Fact]
    public void Query_GivesTheSameIdEveryNightAndAFileThatImports()
    {
        using var db = new SqliteConnection("Data Source=:memory:");
        db.Open();
        db.CreateFunction("gen_random_uuid", () => $"{Guid.NewGuid()}");
        db.Execute(Applications);

        var lastNight = Run(db);
        var tonight = Run(db);

        var id = db.Query("SELECT id FROM applicant_ids", row => row.Text()).Single();
        using var export = new SampleExport();
        export.Edit("applications.csv", _ => tonight);
        export.Edit("applicants.csv", text => text + $"{id},19900101T056,Ny,Sökande,,,false\n");
        var stored = export.Contents();
        Assert.Equal(lastNight, tonight);
        Assert.Contains($"{id}|HT2027|LU-ALG|1|1|{Status.Reserve:D}|BI|", stored);
        Assert.Contains($"{id}|HT2027|LU-SPR|2||{Status.Declined:D}|||", stored);
    }

    private static string Run(SqliteConnection db)
    {
        using var command = new SqliteCommand(File.ReadAllText(Repository.Path("docs/examples/applications.sql")), db);
        using var rows = command.ExecuteReader();
        var columns = Enumerable.Range(0, rows.FieldCount);
        List<string> lines = [string.Join(';', columns.Select(rows.GetName))];
        while (rows.Read())
        {
            lines.Add(string.Join(';', columns.Select(rows.GetValue)));
        }

        return string.Join('\n', [.. lines, ""]);
    }
}
