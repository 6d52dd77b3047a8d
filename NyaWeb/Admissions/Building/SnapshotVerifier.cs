using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>Checks that a file is a whole snapshot, such as an import makes.</summary>
internal static class SnapshotVerifier
{
    /// <param name="name">What to call it in a message.</param>
    /// <exception cref="SnapshotChangeException">It is not.</exception>
    public static void Verify(string copy, string name)
    {
        if (SnapshotFile.FindDamage(copy, isThorough: true) is { } damage)
        {
            throw new SnapshotChangeException(damage.Replace(copy, name));
        }

        var isOurs = SnapshotFile.Read(copy, db =>
            Catalog.Read(db).NeedsMigration || PartsOf(db).SequenceEqual(PartsOfANewOne())
        );
        if (!isOurs)
        {
            throw new SnapshotChangeException($"{name} does not have a snapshot's tables and indexes.");
        }

        if (SnapshotFile.Read(copy, PersonalData.IsStoredForTheProtected))
        {
            throw new SnapshotChangeException(
                $"{name} has personal data of protected applicants, which no import stores."
            );
        }

        // Protections go by id, so such a row could not be checked against them.
        if (SnapshotFile.Read(copy, db => db.Number("SELECT count(*) FROM applicants WHERE typeof(id) != 'text'")) > 0)
        {
            throw new SnapshotChangeException($"{name} has an applicant whose id is missing or is not text.");
        }
    }

    private static List<string> PartsOf(SqliteConnection db) =>
        db.Texts("SELECT type || ' ' || name FROM sqlite_schema ORDER BY 1");

    private static List<string> PartsOfANewOne()
    {
        using var db = new SqliteConnection("Data Source=:memory:");
        db.Open();
        db.Execute(SnapshotSchema.Tables + SnapshotSchema.Indexes);
        return PartsOf(db);
    }
}
