using System.Globalization;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>What a new snapshot changes against the current one.</summary>
/// <param name="Before">Null if there is none that can be read.</param>
internal sealed record SnapshotDiff(
    SnapshotSummary? Before,
    SnapshotSummary After,
    int Added,
    int NewlyProtected,
    int NoLongerProtected
)
{
    public bool IsSameData => After.Catalog.Id == Before?.Catalog.Id;

    /// <param name="currentPath">Null if there is no whole snapshot to compare with.</param>
    public static SnapshotDiff Between(string? currentPath, string newPath)
    {
        // These are counted separately, so that matching all applicants needs only the indexes. Table rows are read
        // only for the protected.
        const string Differences = """
            SELECT
                (SELECT count(*) FROM main.applicants new INDEXED BY applicants_by_id
                    WHERE NOT EXISTS (SELECT 1 FROM replaced_applicants old WHERE old.id = new.id)),
                (SELECT count(*) FROM main.applicants new CROSS JOIN replaced_applicants old ON old.id = new.id
                    WHERE new.protected AND NOT old.protected),
                (SELECT count(*) FROM replaced_applicants old CROSS JOIN main.applicants new ON new.id = old.id
                    WHERE old.protected AND NOT new.protected)
            """;
        var after = SnapshotSummary.Of(newPath);
        if (currentPath is null)
        {
            return new SnapshotDiff(null, after, after.Applicants, 0, 0);
        }

        var before = SnapshotSummary.Of(currentPath);
        return SnapshotFile.Read(newPath, db =>
        {
            SnapshotFile.Attach(db, currentPath, "replaced");
            return db.Query(Differences, row => new SnapshotDiff(before, after, row.Int(), row.Int(), row.Int()))
                .Single();
        });
    }

    public IEnumerable<string> Describe()
    {
        if (Before is null)
        {
            yield return "There is no current snapshot to compare with.";
        }
        else
        {
            var data = Before.Catalog.IsDemo ? "demo data" : "snapshot";
            var verdict = After.Catalog.Edition == Before.Catalog.Edition ? ", nothing has changed" : "";
            yield return $"Against the current {data}, imported {Before.Catalog.Imported:u}{verdict}:";
        }

        var gone = (Before?.Applicants ?? 0) + Added - After.Applicants;
        yield return Line("applicants", Before?.Applicants, After.Applicants)
            + (Before is null ? "" : $" ({Added} new, {gone} gone)");
        yield return Line("protected", Before?.Protected, After.Protected)
            + (Before is null ? "" : $" ({NewlyProtected} newly, {NoLongerProtected} no longer)");
        yield return Line("offerings", Before?.Offerings, After.Offerings);
        yield return Line("documents", Before?.Documents, After.Documents);
        var rounds = (Before?.Applications ?? []).Concat(After.Applications).Select(round => round.Round);
        foreach (var round in rounds.Distinct(StringComparer.OrdinalIgnoreCase))
        {
            yield return Line($"applications in {round}", Before?.ApplicationsIn(round), After.ApplicationsIn(round));
        }
    }

    private string Line(string what, int? before, int? after)
    {
        static string Text(int? count) => count?.ToString(CultureInfo.InvariantCulture) ?? "not listed";

        return Before is null ? $"  {what}: {after}" : $"  {what}: {Text(before)} -> {Text(after)}";
    }
}
