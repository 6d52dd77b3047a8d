using System.Globalization;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>What a new snapshot changes against the current one, and whether that looks like a broken export.</summary>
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
        // Counted apart, so that all applicants are matched by the indexes alone and only the protected's rows are read.
        const string Differences = """
            SELECT
                (SELECT count(*) FROM main.applicants new INDEXED BY applicants_by_id
                    WHERE NOT EXISTS (SELECT 1 FROM current.applicants old WHERE old.id = new.id)),
                (SELECT count(*) FROM main.applicants new CROSS JOIN current.applicants old ON old.id = new.id
                    WHERE new.protected AND NOT old.protected),
                (SELECT count(*) FROM current.applicants old CROSS JOIN main.applicants new ON new.id = old.id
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
            db.Execute("ATTACH ?1 AS current", currentPath);
            return db.Query(Differences, row => new SnapshotDiff(
                    before,
                    after,
                    row.GetInt32(0),
                    row.GetInt32(1),
                    row.GetInt32(2)
                ))
                .Single();
        });
    }

    /// <exception cref="ImportException">Much is lost, and the operator has not allowed that.</exception>
    public void ThrowIfShrinking(bool isAllowed)
    {
        var losses = Losses().ToList();
        if (losses.Count > 0 && !isAllowed)
        {
            throw new ImportException(
                string.Join(
                    '\n',
                    [.. losses, "That looks like a broken export. If it is right, give --force (or --allow-shrink)."]
                )
            );
        }
    }

    /// <summary>Losses that only the operator can vouch for. Dropping a whole round is ordinary, and so is replacing demo data.</summary>
    public IEnumerable<string> Losses()
    {
        if (Before is null || Before.Catalog.IsDemo)
        {
            yield break;
        }

        if (After.Applicants == 0 && Before.Applicants > 0)
        {
            yield return $"Nobody is left of {Before.Applicants} applicants.";
        }
        else if (After.Applications.All(round => round.Count == 0) && Before.Applications.Any(round => round.Count > 0))
        {
            yield return "No application is left in any round.";
        }

        foreach (var (round, before) in Before.Applications)
        {
            var after = After.ApplicationsIn(round);
            if (3L * (before - after) > before)
            {
                yield return $"{round} loses over a third of its applications, from {before} to {after}.";
            }
        }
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
            yield return $"Against the current {data}, imported {Before.Catalog.Imported:u}{(IsSameData ? ", nothing has changed" : "")}:";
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
