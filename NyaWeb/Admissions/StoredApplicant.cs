using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>
/// Everything that a snapshot has about one person, for a request for access. The queries take every column, so that a
/// new one cannot be forgotten.
/// </summary>
internal static class StoredApplicant
{
    private const string Own =
        "(SELECT key FROM applicants WHERE id = ?1 UNION ALL SELECT key FROM leavers WHERE id = ?1)";
    private const string OfferingColumns = "o.round, o.university, o.code AS offering_code, o.name AS offering_name";
    private const string AnyOffering = "(SELECT * FROM offerings UNION ALL SELECT * FROM gone_offerings)";

    /// <summary>These only link rows or documents to each other.</summary>
    private static readonly string[] LeftOut = ["key", "applicant", "offering", "step", "file", "old_number"];

    private static readonly string[] Flags = ["protected", "eligible", "answer", "late", "is_gap"];

    private static readonly (string Name, string Sql)[] Parts =
    [
        (
            "applications",
            $"""
            SELECT {OfferingColumns}, a.* FROM applications a JOIN offerings o ON o.key = a.offering
            WHERE a.applicant IN {Own} ORDER BY o.round_order, a.priority
            """
        ),
        (
            "history",
            $"""
            SELECT strftime('%FT%TZ', d.date / 1000, 'unixepoch') AS held_until, {OfferingColumns}, h.*
            FROM {AnyOffering} o CROSS JOIN history h ON h.offering = o.key JOIN history_dates d ON d.key = h.step
            WHERE h.applicant IN {Own} ORDER BY h.step
            """
        ),
        ("merits", $"SELECT * FROM merits WHERE applicant IN {Own}"),
        (
            "documents",
            $"""
            SELECT d.*, f.extension, length(f.content) AS bytes, '/applicants/' || ?1 || '/documents/' || d.number AS address
            FROM documents d JOIN files f ON f.key = d.file WHERE d.applicant IN {Own}
            """
        ),
    ];

    /// <param name="db">A snapshot of today's format.</param>
    public static JsonObject Read(SqliteConnection db, string id)
    {
        JsonObject stored = new()
        {
            ["person"] = db.Query("SELECT * FROM applicants WHERE id = ?1", ReadPerson, id).FirstOrDefault(),
        };
        foreach (var (name, sql) in Parts)
        {
            stored[name] = new JsonArray([.. db.Query(sql, ReadRow, id)]);
        }

        return stored;
    }

    /// <summary>Someone with a faulty number has their id in the place of the real one.</summary>
    private static JsonObject ReadPerson(SqlRow row)
    {
        var person = ReadRow(row);
        if (person["faultyNumber"] is not null)
        {
            person["identityNumber"] = null;
        }

        return person;
    }

    private static JsonObject ReadRow(SqlRow row)
    {
        JsonObject values = [];
        foreach (var (name, value) in row.Columns().ExceptBy(LeftOut, column => column.Name))
        {
            var words = name.Split('_').Select((word, i) => i == 0 ? word : char.ToUpperInvariant(word[0]) + word[1..]);
            values[string.Concat(words)] = ValueOf(name, value);
        }

        return values;
    }

    private static JsonNode? ValueOf(string column, object? value) =>
        (column, value) switch
        {
            ("status", long code) => $"{(Status)code}".ToLowerInvariant(),
            ("struck_for", long code) => $"{(StruckFor)code}",
            ("answer", (long)SnapshotSchema.UnknownAnswer) => null,
            (_, long flag) when Flags.Contains(column) => flag != 0,
            (_, long whole) => whole,
            (_, double number) => number,
            (_, string text and not "") => text,
            _ => null,
        };
}
