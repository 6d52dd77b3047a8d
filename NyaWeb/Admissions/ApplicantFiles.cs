using System.Buffers;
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
        var db = snapshot.Db;
        if (
            db.Query(
                    $"SELECT {Person.Columns}, p.key FROM applicants p WHERE p.id = ?1",
                    row => (Person.Read(row), row.GetInt64(6)),
                    id
                )
                .ToArray()
            is not [var (person, key)]
        )
        {
            return null;
        }

        return person is null
            ? new(null, [], [], [])
            : new(
                person,
                [
                    .. db.Query(
                        $"SELECT {Application.Columns} FROM applications a JOIN offerings o ON o.key = a.offering WHERE a.applicant = ?1 ORDER BY a.priority, o.code",
                        row => Application.Read(row, 0),
                        key
                    ),
                ],
                [
                    .. db.Query(
                        "SELECT kind, description, value FROM merits WHERE applicant = ?1 ORDER BY key",
                        row => new Merit(row.GetString(0), row.GetString(1), row.TextOrNull(2)),
                        key
                    ),
                ],
                [
                    .. db.Query(
                        "SELECT d.key, d.title, d.received, f.extension, length(f.content) FROM documents d JOIN files f ON f.key = d.file WHERE d.applicant = ?1 ORDER BY d.received DESC, d.key",
                        row => new Document(
                            row.GetInt64(0),
                            row.GetString(1),
                            row.TextOrNull(2),
                            row.GetString(3),
                            row.GetInt64(4)
                        ),
                        key
                    ),
                ]
            );
    }

    /// <summary>A document's bytes, straight from the snapshot. No path from a request or an export is ever opened.</summary>
    public (Stream Content, string Extension)? OpenDocument(string applicantId, long number) =>
        snapshot
            .Db.Query(
                "SELECT f.key, f.extension FROM applicants p JOIN documents d ON d.applicant = p.key JOIN files f ON f.key = d.file WHERE p.id = ?1 AND d.key = ?2",
                row => (row.GetInt64(0), row.GetString(1)),
                applicantId,
                number
            )
            .ToArray()
            is [var (file, extension)]
            ? (new SqliteBlob(snapshot.Db, "files", "content", file, readOnly: true), extension)
            : null;
}
