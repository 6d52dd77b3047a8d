using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Looks for what a broken export would lose. Applications come and go every night, a new round begins empty, and a
/// round that has ended is dropped whole, so none of those counts.
/// </summary>
/// <param name="db">The new snapshot, with the one that it would replace attached as <c>replaced</c>.</param>
internal sealed class Losses(SqliteConnection db, SnapshotDiff change)
{
    /// <summary>SQL for the ids of the current snapshot's protected applicants, in the rounds that the new one lists.</summary>
    public const string ProtectedInListedRounds = """
        SELECT id FROM replaced_applicants p WHERE identity_number IS NULL AND EXISTS (
            SELECT 1 FROM replaced_applications a JOIN replaced_offerings o ON o.key = a.offering
            WHERE a.applicant = p.key AND o.round COLLATE NOCASE IN (SELECT code FROM main.rounds))
        """;

    /// <summary>A loss of fewer applications than this can happen on an ordinary night.</summary>
    private const int Many = 20;

    /// <summary>Losses that stop the import unless the operator gives --force.</summary>
    public List<string> Refusals { get; } = [];

    public List<string> Warnings { get; } = [];

    private SnapshotSummary Before => change.Before!;

    private SnapshotSummary After => change.After;

    public void Find()
    {
        CheckTotals();
        CheckRounds();
        CheckUniversities();
        CheckResults();
        CheckProtected();

        var stillListed = Before.Applications.Where(round => After.ApplicationsIn(round.Round) is not null);
        CheckRowsOfEachApplicant(
            "applications",
            stillListed.Sum(round => round.Count),
            stillListed.Sum(round => After.ApplicationsIn(round.Round)!.Value)
        );
        CheckRowsOfEachApplicant("merits", Before.Merits, After.Merits);
        CheckRowsOfEachApplicant("documents", Before.Documents, After.Documents);
    }

    private void CheckTotals()
    {
        if (After.Applicants == 0 && Before.Applicants > 0)
        {
            Refusals.Add($"The new data has no applicants. The current snapshot has {Before.Applicants}.");
        }
        else if (After.Applications.All(round => round.Count == 0) && Before.Applications.Any(round => round.Count > 0))
        {
            Refusals.Add("No application is left in any round.");
        }
    }

    private void CheckRounds()
    {
        // The last round may not have opened yet. The round in use is the last one with applications.
        var inUse = Before.Applications.LastOrDefault(round => round.Count > 0).Round;
        var last = Before.Applications.Select(round => round.Round).LastOrDefault();
        foreach (var (round, count) in Before.Applications)
        {
            var left = After.ApplicationsIn(round);
            if (left is null && (round == inUse || round == last))
            {
                Refusals.Add($"The latest round, {round}, is gone.");
            }
            else if (left is null && Before.Catalog.Running.Contains(round))
            {
                Refusals.Add(
                    $"{round} is gone, although it is still running: no later round of its kind has had its selection. Its history of changes would be lost."
                );
            }
            else if (3L * (count - left) > count && Matters(count - left, round))
            {
                Refusals.Add($"{round} loses over a third of its applications, from {count} to {left}.");
            }
        }
    }

    private void CheckUniversities()
    {
        const string Emptied = """
            SELECT university, round, sum((SELECT count(DISTINCT applicant) FROM replaced_applications WHERE offering = old.key))
            FROM replaced_offerings old
            WHERE round COLLATE NOCASE IN (SELECT code FROM main.rounds)
            AND university || ' ' || upper(round) NOT IN (
                SELECT university || ' ' || upper(round) FROM main.offerings new
                WHERE EXISTS (SELECT 1 FROM main.applications WHERE offering = new.key))
            GROUP BY 1, 2
            """;
        var emptied = db.Query(Emptied, row => (University: row.Text(), Round: row.Text(), Count: row.Int()));

        // A round that has lost everything was reported above.
        foreach (
            var (university, round, count) in emptied.Where(one =>
                one.Count >= Many && After.ApplicationsIn(one.Round) > 0
            )
        )
        {
            Refusals.Add($"{university} loses all its {count} applications in {round}.");
        }
    }

    private void CheckResults()
    {
        static string Decided(string prefix) =>
            $"""
                SELECT DISTINCT applicant, offering FROM {prefix}offerings o CROSS JOIN {prefix}applications ON offering = o.key
                WHERE round = ?1 COLLATE NOCASE AND status != {Status.Pending:D}
                """;

        foreach (var (round, count) in Before.Applications.Where(round => After.ApplicationsIn(round.Round) > 0))
        {
            var hasResults = db.Number($"SELECT EXISTS ({Decided("main.")})", round) == 1;
            var lost = hasResults ? 0 : db.Number($"SELECT count(*) FROM ({Decided("replaced_")})", round);
            if (lost >= Many || (2 * lost > count && Matters(lost, round)))
            {
                Refusals.Add($"{round} has no result left, although {lost} of its applications had one.");
            }
        }
    }

    /// <summary>A round that is later than the largest may have just opened. It can lose half its few applications in a night.</summary>
    private bool Matters(int? lost, string round)
    {
        var largest = Before.Applications.MaxBy(one => one.Count);
        var isNew = Before.Applications.SkipWhile(one => one != largest).Skip(1).Any(one => one.Round == round);
        return lost >= Many || !isNew;
    }

    /// <summary>Refuses a mass protection, which is hard to undo, and an export that has left out all the protected.</summary>
    private void CheckProtected()
    {
        const string Dropped =
            $"SELECT count(*) FROM ({ProtectedInListedRounds}) WHERE id NOT IN (SELECT id FROM main.applicants)";
        if (change.NewlyProtected >= Many && 3L * After.Protected > After.Applicants)
        {
            Refusals.Add(
                $"{change.NewlyProtected} applicants become protected. Over a third of all applicants would then be protected."
            );
        }

        var isDropped =
            After.Protected == 0
            && After.Applicants < Before.Applicants
            && db.Number(Dropped) >= SnapshotGuard.ManyProtections;
        if (isDropped)
        {
            Refusals.Add($"All {Before.Protected} protected applicants are left out.");
        }
    }

    /// <summary>Counts only applicants who are named in both snapshots. Anyone else's rows are expected to disappear.</summary>
    private void CheckRowsOfEachApplicant(string table, int rowsBefore, int rowsAfter)
    {
        if (10L * (rowsBefore - rowsAfter) <= rowsBefore)
        {
            return;
        }

        var inListedRound =
            table == "applications"
                ? "AND (SELECT round FROM replaced_offerings WHERE key = offering) COLLATE NOCASE IN (SELECT code FROM main.rounds)"
                : "";
        var oldKey = ApplicantMatch.KeyIn("replaced_applicants");
        var sql = $"""
            SELECT count(*), count(*) FILTER (WHERE NOT EXISTS (SELECT 1 FROM main.{table} WHERE applicant = new.key))
            FROM main.applicants new CROSS JOIN replaced_applicants old ON old.key = {oldKey}
            WHERE NOT new.protected AND EXISTS (SELECT 1 FROM replaced_{table} WHERE applicant = old.key {inListedRound})
            """;
        var (had, lost) = db.Query(sql, row => (row.Int(), row.Int())).Single();

        var finding = $"{table}.csv has no rows for {lost} of the {had} applicants who had rows in it before.";
        if ((lost > 0 && rowsAfter == 0) || (lost >= Many && 10L * lost > 9L * had))
        {
            Refusals.Add(finding);
        }
        else if (10L * lost > had)
        {
            Warnings.Add($"{finding} Is the file cut short?");
        }
    }
}
