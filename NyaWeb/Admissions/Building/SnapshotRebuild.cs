using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Builds a snapshot anew from another: to bring format 1 up to date, and to leave out people who have since become
/// protected. Nothing of those is copied, so not even their place in the name order remains.
/// </summary>
internal static class SnapshotRebuild
{
    private const string FromFormat1 = """
        INSERT INTO main.rounds (key, code, name) SELECT key, code, name FROM source.rounds;
        INSERT INTO main.offerings (key, round, code, university, department, name, name_order, credits, places)
        SELECT key, round, code, university, department, name, name_order, credits, places FROM source.offerings;
        INSERT INTO staged_applicants (line, id, protected, identity_number, given_name, family_name, name_order, email, phone)
        SELECT key, id, protected, identity_number, given_name, family_name, name_order, email, phone FROM source.applicants;
        INSERT INTO staged_applications (applicant_line, offering, selection_group, priority, eligible, status, score, reserve_number)
        SELECT applicant, offering, coalesce(selection_group, ''), priority, eligible, status, score, reserve_number
        FROM source.applications;
        CREATE TEMP VIEW source_merits AS SELECT *, applicant AS applicant_line FROM source.merits;
        CREATE TEMP VIEW source_documents AS SELECT *, applicant AS applicant_line FROM source.documents;
        """;

    private const string FromFormat2 = """
        INSERT INTO main.rounds (key, code, name, stage) SELECT key, code, name, stage FROM source.rounds;
        INSERT INTO main.offerings (key, round, code, university, department, name, name_order, credits, places, intake)
        SELECT key, round, code, university, department, name, name_order, credits, places, intake FROM source.offerings;
        INSERT INTO staged_applicants (
            line, id, protected, identity_number, given_name, family_name, name_order, email, phone, faulty_email)
        SELECT line, id, protected, identity_number, given_name, family_name, iif(protected, NULL, key), email, phone, faulty_email
        FROM source.applicants ORDER BY line;
        INSERT INTO staged_applications (
            applicant_line, offering, selection_group, priority, eligible, status, score, reserve_number, reason, answer, late)
        SELECT p.line, offering, selection_group, priority, eligible, status, score, reserve_number, reason, answer, late
        FROM source.applications a JOIN source.applicants p ON p.key = a.applicant;
        CREATE TEMP VIEW source_merits AS SELECT * FROM source.merits;
        CREATE TEMP VIEW source_documents AS SELECT * FROM source.documents;
        """;

    private static readonly string Protect = $"""
        INSERT INTO main.universities (key, code, name_sv, name_en) SELECT key, code, name_sv, name_en FROM source.universities;
        INSERT INTO main.departments (key, university, id, name) SELECT key, university, id, name FROM source.departments;
        UPDATE staged_applicants
        SET protected = 1, name_order = NULL, {PersonalData.Erasing(PersonalData.ApplicantColumns)}
        WHERE id IN hidden;
        CREATE TEMP TABLE hidden_lines AS SELECT line FROM staged_applicants WHERE protected;
        UPDATE staged_applications SET {PersonalData.Erasing(
            PersonalData.ApplicationColumns
        )} WHERE applicant_line IN hidden_lines;
        INSERT INTO main.merits (key, applicant_line, kind, description, value)
        SELECT key, applicant_line, kind, description, value FROM source_merits WHERE applicant_line NOT IN hidden_lines;
        INSERT INTO main.documents (key, applicant_line, title, received, file)
        SELECT key, applicant_line, title, received, file FROM source_documents WHERE applicant_line NOT IN hidden_lines;
        INSERT INTO main.files (key, extension, content)
        SELECT key, extension, content FROM source.files WHERE key IN (SELECT file FROM main.documents);
        """;

    private static readonly string[] Format1Tables =
    [
        "universities",
        "departments",
        "rounds",
        "offerings",
        "applicants",
        "applications",
        "merits",
        "documents",
        "files",
    ];

    public static void Write(string source, string target, IReadOnlyCollection<string> toProtect)
    {
        var catalog = SnapshotFile.Read(source, Catalog.Read);

        using var draft = new SnapshotDraft(target, source);
        var db = draft.Db;
        db.Execute(
            "CREATE TEMP TABLE hidden AS SELECT value AS id FROM json_each(?1)",
            JsonSerializer.Serialize(toProtect)
        );
        db.Execute(catalog.Format == 1 ? FromFormat1 : FromFormat2);
        db.Execute(Protect);

        draft.OrderApplicants();
        draft.OrderApplications();
        draft.Index();
        draft.Commit(IdOf(catalog.Id ?? IdOfFormat1(db), toProtect), catalog.Imported!.Value, catalog.IsDemo);
    }

    private static string IdOf(string sourceId, IReadOnlyCollection<string> toProtect)
    {
        if (toProtect.Count == 0)
        {
            return sourceId;
        }

        var id = new SnapshotId();
        foreach (var part in toProtect.Order(StringComparer.Ordinal).Prepend(sourceId))
        {
            id.Add(part);
        }

        return id.ToString();
    }

    /// <summary>From the rows, since two nodes' files differ in their time of import.</summary>
    private static string IdOfFormat1(SqliteConnection db)
    {
        var id = new SnapshotId();
        foreach (var table in Format1Tables)
        {
            // The sort keys depend on the machine's version of ICU.
            var columns = db.Query(
                "SELECT name FROM pragma_table_info(?1, 'source') WHERE name != 'name_order'",
                row => $"quote({row.GetString(0)})",
                table
            );
            foreach (
                var text in db.Query($"SELECT {string.Join(" || ", columns)} FROM source.{table} ORDER BY key", row =>
                    row.GetString(0)
                )
            )
            {
                id.Add(text);
            }
        }

        return id.ToString();
    }
}
