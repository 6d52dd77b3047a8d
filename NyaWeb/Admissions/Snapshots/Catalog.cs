using Microsoft.Data.Sqlite;
using NyaWeb.Access;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>The small part of a snapshot that sign-in and every page need.</summary>
/// <param name="Imported">Null when there is no readable snapshot.</param>
internal sealed record Catalog(
    Organisations Organisations,
    IReadOnlyList<Round> Rounds,
    DateTimeOffset? Imported,
    bool IsDemo
)
{
    /// <summary>The same for the same data, wherever it was imported. Null until a snapshot of format 1 has been migrated.</summary>
    public string? Id { get; init; }

    /// <summary>The version of the snapshot's format.</summary>
    public int Format { get; init; } = SnapshotSchema.Version;

    public bool NeedsMigration => Format < SnapshotSchema.Version;

    /// <summary>Applicants with a higher key are protected.</summary>
    public int LastNamed { get; init; }
    public static Catalog Empty { get; } = new(new Organisations([], []), [], Imported: null, IsDemo: false);

    /// <summary>What pasted values are judged against, on the page and by the command alike.</summary>
    public Organisations OrganisationsFor(IEnumerable<string> values) =>
        Imported is null ? Organisations.Assumed(values) : Organisations;

    public static Catalog Read(SqliteConnection db)
    {
        var format = SnapshotFile.FormatOf(db);
        var isFormat1 = format == 1;
        var universities = db.Query(
            "SELECT code, name_sv, name_en FROM universities ORDER BY code",
            row => new University(row.GetString(0), row.GetString(1), row.GetString(2))
        );
        var departments = db.Query("SELECT university, id, name FROM departments ORDER BY id", row => new Department(
            row.GetString(0),
            row.GetString(1),
            row.GetString(2)
        ));
        var rounds = db.Query(
            $"SELECT code, name, {(isFormat1 ? "NULL" : "stage")} FROM rounds ORDER BY key",
            row => new Round(row.GetString(0), row.GetString(1), row.TextOrNull(2))
        );
        var organisations = new Organisations([.. universities], [.. departments]);
        var inOrder = Round.InOrder([.. rounds]);
        Catalog About(SqliteDataReader row) =>
            new(organisations, inOrder, DateTimeOffset.FromUnixTimeSeconds(row.GetInt64(0)), row.GetBoolean(1))
            {
                Format = format,
                Id = row.TextOrNull(2),
                LastNamed = row.GetInt32(3),
            };

        return db.Query($"SELECT imported, demo, {(isFormat1 ? "NULL, 0" : "id, last_named")} FROM about", About)
            .Single();
    }
}
