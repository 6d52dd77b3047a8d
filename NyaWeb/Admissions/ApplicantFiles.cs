using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

internal sealed record Merit(string Kind, string Description, string? Value);

internal sealed record Document(long Number, string Title, string? Received, string Extension, long Bytes);

/// <param name="Person">Null for a protected applicant, whose lists are empty too: where someone studies tells where they live.</param>
internal sealed record ApplicantFile(
    Person? Person,
    IReadOnlyList<Application> Applications,
    IReadOnlyList<Merit> Merits,
    IReadOnlyList<Document> Documents
);

/// <summary>Everything about one applicant, whatever the university (§2.1.2).</summary>
internal sealed class ApplicantFiles(Snapshot snapshot)
{
    public ApplicantFile? Find(string id)
    {
        const string Sql = $"SELECT {Person.Columns}, p.key FROM applicants p WHERE p.id = ?1";
        var found = snapshot
            .Db.Query(Sql, row => new { Person = Person.Read(row), Key = row.GetInt64(6) }, id)
            .FirstOrDefault();
        if (found is null)
        {
            return null;
        }

        return found.Person is null
            ? new ApplicantFile(null, [], [], [])
            : new ApplicantFile(found.Person, ApplicationsOf(found.Key), MeritsOf(found.Key), DocumentsOf(found.Key));
    }

    /// <summary>A document's bytes, straight from the snapshot. No path from a request or an export is ever opened.</summary>
    public (Stream Content, string Extension)? OpenDocument(string applicantId, long number)
    {
        const string Sql = """
            SELECT f.key, f.extension
            FROM applicants p JOIN documents d ON d.applicant = p.key JOIN files f ON f.key = d.file
            WHERE p.id = ?1 AND d.key = ?2
            """;
        var file = snapshot
            .Db.Query(Sql, row => new { Key = row.GetInt64(0), Extension = row.GetString(1) }, applicantId, number)
            .FirstOrDefault();
        if (file is null)
        {
            return null;
        }

        return (new SqliteBlob(snapshot.Db, "files", "content", file.Key, readOnly: true), file.Extension);
    }

    private List<Application> ApplicationsOf(long applicant)
    {
        const string Sql = $"""
            SELECT {Application.Columns} FROM applications a JOIN offerings o ON o.key = a.offering
            WHERE a.applicant = ?1 ORDER BY a.priority, o.code
            """;
        return [.. snapshot.Db.Query(Sql, row => Application.Read(row, 0), applicant)];
    }

    private List<Merit> MeritsOf(long applicant)
    {
        const string Sql = "SELECT kind, description, value FROM merits WHERE applicant = ?1 ORDER BY key";
        static Merit Read(SqliteDataReader row) => new(row.GetString(0), row.GetString(1), row.TextOrNull(2));
        return [.. snapshot.Db.Query(Sql, Read, applicant)];
    }

    private List<Document> DocumentsOf(long applicant)
    {
        const string Sql = """
            SELECT d.key, d.title, d.received, f.extension, length(f.content)
            FROM documents d JOIN files f ON f.key = d.file
            WHERE d.applicant = ?1 ORDER BY d.received DESC, d.key
            """;
        static Document Read(SqliteDataReader row) =>
            new(row.GetInt64(0), row.GetString(1), row.TextOrNull(2), row.GetString(3), row.GetInt64(4));
        return [.. snapshot.Db.Query(Sql, Read, applicant)];
    }
}
