using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Protections;

/// <summary>Those who are protected in the snapshot that an import replaces.</summary>
/// <param name="UpTo">The date of that snapshot's protections.</param>
internal sealed record ProtectedBefore(HashSet<string> Ids, DateTimeOffset UpTo)
{
    public static ProtectedBefore Nobody { get; } = new([], default);

    /// <summary>If the current snapshot cannot be read, a restored or the previous one stands in for it.</summary>
    public static ProtectedBefore In(SnapshotStore snapshots)
    {
        const string Sql = "SELECT id FROM applicants WHERE identity_number IS NULL";
        static ProtectedBefore? Read(string path) =>
            SnapshotFile.ReadOrNull(path, db => new ProtectedBefore(
                [.. db.Texts(Sql)],
                Catalog.Read(db).ApplicantsFile.ProtectsUpTo
            ));

        return Read(snapshots.Path) ?? Read(snapshots.RestoredPath) ?? Read(snapshots.PreviousPath) ?? Nobody;
    }

    /// <summary>A snapshot stores its dates in whole milliseconds.</summary>
    public bool HoldsAgainst(string id, DateTimeOffset data) =>
        Ids.Contains(id) && data.ToUnixTimeMilliseconds() <= UpTo.ToUnixTimeMilliseconds();
}
