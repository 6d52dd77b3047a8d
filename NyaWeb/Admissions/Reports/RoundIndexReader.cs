using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Reads one <see cref="RoundIndex"/> from a snapshot.</summary>
internal sealed class RoundIndexReader(SqliteConnection db, Catalog catalog)
{
    private readonly HistoryReader _history = new(db, catalog);
    private readonly Dictionary<string, string> _groupNames = [];

    public RoundIndex Read(IReadOnlyList<Offering> offerings)
    {
        // Counted first, since an array that grows leaves as much garbage as it holds.
        const string Count = "SELECT count(DISTINCT applicant) FROM applications WHERE offering = ?1";
        var applications = new IndexedApplication[offerings.Sum(offering => db.Number(Count, offering.Key))];
        var filled = 0;
        List<IndexedApplication> queues = [];
        List<IndexedApplication> gone = [];
        foreach (var (index, offering) in offerings.Index())
        {
            var changes = _history.In(offering);
            foreach (var groups in ByApplicant(EntriesOf(offering, index, changes)))
            {
                var deciding = Deciding(groups);
                applications[filled++] = deciding;
                changes.Remove(deciding.Applicant);
                if (deciding.Status == Status.Reserve)
                {
                    queues.AddRange(groups.Where(group => group.Status == Status.Reserve));
                }
            }

            gone.AddRange(changes.Select(left => IndexedApplication.Gone(left.Key, index, left.Value)));
        }

        var sorted = InNameOrder(applications);
        var withGone = gone.Count == 0 ? sorted : InNameOrder([.. sorted, .. gone]);
        return new RoundIndex(offerings, sorted, InNameOrder([.. queues]), withGone);
    }

    /// <summary>If several groups claim to have given the place, the entry gets no group and no score.</summary>
    private static IndexedApplication Deciding(List<IndexedApplication> groups)
    {
        var (deciding, isGroupKnown) = ApplicationResult.Of(groups);
        return isGroupKnown ? deciding : deciding with { Group = "", Score = float.NaN };
    }

    private List<IndexedApplication> EntriesOf(Offering offering, int index, Dictionary<int, Change[]> changes)
    {
        const string Sql = """
            SELECT applicant, selection_group, priority, status, eligible, score, reserve_number, answer, late
            FROM applications WHERE offering = ?1 ORDER BY applicant, selection_group
            """;
        IndexedApplication Read(RowCursor row)
        {
            var applicant = row.Int();
            var group = row.Text();
            _groupNames.TryAdd(group, group);
            return new IndexedApplication(
                applicant,
                index,
                _groupNames[group],
                Priority: row.IntOrNull() ?? IndexedApplication.NoPriority,
                Status: (Status)row.Int(),
                Eligible: row.FlagOrNull(),
                Score: (float?)row.NumberOrNull() ?? float.NaN,
                ReserveNumber: row.IntOrNull() ?? IndexedApplication.NoNumber,
                ImportedAnswer: row.FlagOrNull(),
                IsLate: row.FlagOrNull() == true
            )
            {
                Changes = changes.GetValueOrDefault(applicant, []),
            };
        }

        return db.Rows(Sql, Read, offering.Key);
    }

    /// <summary>
    /// Groups the entries by applicant. It reuses one list, so the caller must be done with it before asking for the
    /// next.
    /// </summary>
    private static IEnumerable<List<IndexedApplication>> ByApplicant(IEnumerable<IndexedApplication> entries)
    {
        List<IndexedApplication> groups = [];
        foreach (var entry in entries)
        {
            if (groups.Count > 0 && groups[0].Applicant != entry.Applicant)
            {
                yield return groups;
                groups.Clear();
            }

            groups.Add(entry);
        }

        if (groups.Count > 0)
        {
            yield return groups;
        }
    }

    private static IndexedApplication[] InNameOrder(IndexedApplication[] entries)
    {
        Array.Sort(entries, ByName);
        return entries;
    }

    private static int ByName(IndexedApplication a, IndexedApplication b)
    {
        var order = (a.Applicant, a.Priority, a.Offering).CompareTo((b.Applicant, b.Priority, b.Offering));
        return order != 0 ? order : string.CompareOrdinal(a.Group, b.Group);
    }
}
