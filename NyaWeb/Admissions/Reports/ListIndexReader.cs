using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Reads one <see cref="ListIndex"/> from a snapshot. It touches no other offerings, and no history.</summary>
internal sealed class ListIndexReader(SqliteConnection db)
{
    /// <summary>So that each group's name is kept in memory once.</summary>
    private readonly Dictionary<string, string> _groupNames = [];

    public ListIndex Read(IReadOnlyList<Offering> offerings)
    {
        // Joined at the end, since an array that grows leaves as much garbage as it holds.
        var byOffering = offerings.Select((offering, place) => EntriesOf(offering, place).ToArray()).ToList();
        var entries = new IndexedApplication[byOffering.Sum(part => part.Length)];
        var filled = 0;
        foreach (var part in byOffering)
        {
            part.CopyTo(entries, filled);
            filled += part.Length;
        }

        Array.Sort(entries, IndexedApplication.ByName);
        return new ListIndex(offerings, entries) { Groups = ListIndex.InOrder(entries.Select(entry => entry.Group)) };
    }

    /// <summary>If several groups claim to have given the place, the entry gets no group and no score.</summary>
    private IEnumerable<IndexedApplication> EntriesOf(Offering offering, int place)
    {
        foreach (var groups in ByApplicant(RowsOf(offering, place)))
        {
            var (deciding, isGroupKnown) = ApplicationResult.Of(groups);
            yield return isGroupKnown ? deciding : deciding with { Group = "", Score = float.NaN };
            foreach (var other in groups)
            {
                if (
                    deciding.Status == Status.Reserve
                    && other.Status == Status.Reserve
                    && other.Group != deciding.Group
                )
                {
                    yield return other with
                    {
                        IsFurtherQueue = true,
                    };
                }
            }
        }
    }

    private List<IndexedApplication> RowsOf(Offering offering, int place)
    {
        const string Sql = """
            SELECT applicant, selection_group, priority, status, eligible, score, reserve_number, answer, late
            FROM applications WHERE offering = ?1 ORDER BY applicant, selection_group
            """;
        IndexedApplication Read(SqlRow row)
        {
            var applicant = row.Int();
            var group = row.Text();
            _groupNames.TryAdd(group, group);
            return new IndexedApplication(
                applicant,
                place,
                _groupNames[group],
                Priority: row.IntOrNull() ?? IndexedApplication.NoPriority,
                Status: (Status)row.Int(),
                Eligible: row.FlagOrNull(),
                Score: (float?)row.NumberOrNull() ?? float.NaN,
                ReserveNumber: row.IntOrNull() ?? IndexedApplication.NoNumber,
                ImportedAnswer: row.FlagOrNull(),
                IsLate: row.FlagOrNull() == true
            );
        }

        return db.Query(Sql, Read, offering.Key);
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
}
