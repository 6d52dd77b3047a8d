using Microsoft.Data.Sqlite;
using NyaWeb.Admissions;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>The manual's query for PostgreSQL. SQLite runs it too, once it is given the function for random ids.</summary>
public class SampleQueryTests
{
    private const string Report = """
        CREATE TABLE nya_report (round, "Personnummer", "Kurs-/programkod", "Prio", "Resultat", "Ja-svar", "Meritvärde", "Reservnummer");
        INSERT INTO nya_report VALUES
            ('HT2027', '200301012399', 'LU-ALG  ', '1', 'Reserv', 'Ja', 'BI (20,50) HP (1,05)', '3'),
            ('HT2027', '200301012399', 'LU-SPR', '2', 'Struken - Återbud', 'Ja', 'BI (20,50)', NULL);
        """;

    [Fact]
    public void Query_GivesTheSameIdEveryNightAndAFileThatImports()
    {
        using var db = new SqliteConnection("Data Source=:memory:");
        db.Open();
        db.CreateFunction("gen_random_uuid", () => $"{Guid.NewGuid()}");
        db.Execute(Report);

        var lastNight = Run(db);
        db.Execute("UPDATE nya_report SET \"Personnummer\" = '20030101-2399'");
        var tonight = Run(db);

        var id = db.Query("SELECT id FROM applicant_ids", row => row.GetString(0)).Single();
        using var export = new SampleExport();
        export.Edit("applications.csv", _ => tonight);
        export.Edit("applicants.csv", text => text + $"{id},19900101T056,Ny,Sökande,,,false\n");
        var stored = export.Contents();
        Assert.Equal(lastNight, tonight);
        Assert.Contains($"{id}|HT2027|LU-ALG|1||{Status.Reserve:D}|||BI (20,50) HP (1,05)|3||1|", stored);
        Assert.Contains($"{id}|HT2027|LU-SPR|2||{Status.Declined:D}|||BI (20,50)||Återbud|1|", stored);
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
