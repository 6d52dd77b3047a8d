using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>One university's applications in one round, in memory. Both arrays are in name order, so a person's entries lie together.</summary>
/// <param name="Offerings">By name.</param>
/// <param name="Applications">Each application once, in the group that decides its result, if that is known.</param>
/// <param name="Queues">Every group in which someone is waiting whose result is reserve.</param>
internal sealed record RoundIndex(
    IReadOnlyList<Offering> Offerings,
    IndexedApplication[] Applications,
    IndexedApplication[] Queues
)
{
    public long Bytes => (long)IndexedApplication.Bytes * (Applications.Length + Queues.Length);

    /// <summary>The selection groups that occur, in order.</summary>
    public IReadOnlyList<string> Groups { get; } =
    [
        .. Applications
            .Concat(Queues)
            .Select(entry => entry.Group)
            .Where(group => group != "")
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    public bool HasResults { get; } = Array.Exists(Applications, entry => entry.Status.IsSelected());

    /// <summary>False if the export has no answers for the round. Then nobody can be said not to have answered.</summary>
    public bool HasAnswers { get; } = Array.Exists(Applications, entry => entry.ImportedAnswer is not null);

    /// <summary>Whether the export calls nobody eligible, and does not say of everyone that they are not.</summary>
    public bool LacksEligibility { get; } =
        !Array.Exists(Applications, entry => entry.Eligible == true)
        && Array.Exists(Applications, entry => entry.Eligible is null);

    public static RoundIndex Read(SqliteConnection db, IReadOnlyList<Offering> offerings)
    {
        // Counted first, since an array that grows leaves as much garbage as it holds.
        const string Count = "SELECT count(DISTINCT applicant) FROM applications WHERE offering = ?1";
        var applications = new IndexedApplication[offerings.Sum(offering => db.Number(Count, offering.Key))];
        var filled = 0;
        List<IndexedApplication> queues = [];
        Dictionary<string, string> groupNames = [];
        foreach (var (index, offering) in offerings.Index())
        {
            foreach (var groups in ByApplicant(EntriesOf(db, offering, index, groupNames)))
            {
                var deciding = Deciding(groups);
                applications[filled++] = deciding;
                if (deciding.Status == Status.Reserve)
                {
                    queues.AddRange(groups.Where(group => group.Status == Status.Reserve));
                }
            }
        }

        Array.Sort(applications, ByName);
        queues.Sort(ByName);
        return new RoundIndex(offerings, applications, [.. queues]);
    }

    /// <summary>Which of <see cref="Offerings"/> are within the offering set.</summary>
    public bool[] Within(OfferingSet offeringSet) => [.. Offerings.Select(offeringSet.Covers)];

    /// <summary>Only one group can have given a place. If several claim to, the entry gets no group and no score.</summary>
    private static IndexedApplication Deciding(List<IndexedApplication> groups)
    {
        var best = groups.MinBy(group => group.Standing);
        var isAdmittedInSeveral = groups.Count(group => group.Status.IsAdmitted()) > 1;
        return isAdmittedInSeveral ? best with { Group = "", Score = float.NaN } : best;
    }

    private static IEnumerable<IndexedApplication> EntriesOf(
        SqliteConnection db,
        Offering offering,
        int index,
        Dictionary<string, string> groupNames
    )
    {
        const string Sql = """
            SELECT applicant, selection_group, priority, status, eligible, score, reserve_number, answer, late
            FROM applications WHERE offering = ?1 ORDER BY applicant, selection_group
            """;
        var changes = ChangesIn(db, offering);
        IndexedApplication Read(SqliteDataReader row)
        {
            var applicant = row.GetInt32(0);
            var group = row.GetString(1);
            groupNames.TryAdd(group, group);
            var score = (float?)row.NumberOrNull(5) ?? float.NaN;
            return new IndexedApplication(
                applicant,
                index,
                groupNames[group],
                row.GetInt32(2),
                (Status)row.GetInt32(3),
                row.FlagOrNull(4),
                score,
                row.IntOrNull(6) ?? IndexedApplication.NoNumber,
                row.FlagOrNull(7),
                row.FlagOrNull(8) == true
            )
            {
                Change = changes.GetValueOrDefault(applicant),
            };
        }

        return db.Query(Sql, Read, offering.Key);
    }

    /// <summary>By applicant.</summary>
    private static Dictionary<int, LastChange?> ChangesIn(SqliteConnection db, Offering offering)
    {
        const string Sql = "SELECT applicant, changed, status_before FROM changes WHERE offering = ?1";
        static (int, LastChange?) Read(SqliteDataReader row)
        {
            var day = SwedishTime.DayOf(DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(1)));
            return (row.GetInt32(0), new LastChange(day, (Status?)row.IntOrNull(2)));
        }

        return db.Query(Sql, Read, offering.Key).ToDictionary();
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

    private static int ByName(IndexedApplication a, IndexedApplication b)
    {
        var order = (a.Applicant, a.Priority, a.Offering).CompareTo((b.Applicant, b.Priority, b.Offering));
        return order != 0 ? order : string.CompareOrdinal(a.Group, b.Group);
    }
}
