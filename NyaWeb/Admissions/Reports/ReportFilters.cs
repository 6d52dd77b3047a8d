using NyaWeb.Access;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Reports;

/// <summary>Turns the filters in a URL into a <see cref="OfferingChoice"/> within the user's university.</summary>
internal sealed class ReportFilters(SnapshotReader snapshot, RoundIndexes indexes)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <summary>Null if a filter names something that the university does not have.</summary>
    public OfferingChoice? Resolve(
        OwnUniversity university,
        string? roundCode,
        string? departmentId,
        IReadOnlyList<string> offeringCodes
    )
    {
        var organisations = snapshot.Catalog.Organisations;
        var round = roundCode is null ? LatestWith(university, offeringCodes) : snapshot.Catalog.FindRound(roundCode);
        var department = departmentId is null ? null : organisations.FindDepartment(university.Code, departmentId);
        if (round is null || (departmentId is not null && department is null))
        {
            return null;
        }

        // An offering that is left over from another round or department in the form is no longer a filter.
        var offeringSet = new OfferingSet(university, round.Code, department is null ? null : [department.Id], null);
        var inReach = indexes.OfferingsIn(offeringSet).ToList();
        var asked = offeringCodes.ToHashSet(AnyCase);
        var chosen = asked.Count == 0 ? [] : inReach.FindAll(offering => asked.Contains(offering.Code));
        var dropped = offeringCodes.Except(chosen.Select(offering => offering.Code), AnyCase).ToList();
        if (dropped.Count > 0 && dropped.Except(CodesInAnyRound(university), AnyCase).Any())
        {
            return null;
        }

        var mayBeGone = dropped.Count == 0 ? [] : indexes.GoneOf(university, round.Code);
        var gone = mayBeGone.Where(offering => asked.Contains(offering.Code) && offeringSet.Covers(offering)).ToList();
        if (chosen.Count > 0)
        {
            offeringSet = offeringSet with { Departments = null, Offerings = chosen.ConvertAll(o => o.Code) };
        }
        else if (department is null && university.Departments.Count > 0)
        {
            // "All" means the user's own departments. The university's other departments can still be opened by URL
            // (§2.1.3).
            offeringSet = offeringSet with { Departments = university.Departments };
        }

        bool IsUsual(string id) => university.Departments.Count == 0 || university.Departments.Contains(id);
        var offered = indexes.RoundsOf(university);
        var rounds = snapshot.Catalog.Rounds.Where(r => r == round || offered.Contains(r.Code)).Reverse();
        var departments = organisations.DepartmentsOf(university.Code).Where(d => d == department || IsUsual(d.Id));
        var offerings = inReach.FindAll(o => department is not null || IsUsual(o.Department) || asked.Contains(o.Code));
        return new OfferingChoice(
            offeringSet,
            round,
            department,
            chosen,
            dropped,
            [.. rounds],
            [.. departments],
            offerings
        )
        {
            Gone = gone,
        };
    }

    /// <summary>The round to compare with: the latest earlier one of the same kind. Null if there is none.</summary>
    public static Round? Previous(OfferingChoice choice) =>
        choice
            .Rounds.SkipWhile(round => round != choice.Round)
            .Skip(1)
            .FirstOrDefault(round => round.Kind == choice.Round.Kind);

    /// <summary>Includes offerings that have left the export, so that one cancelled course does not spoil a bookmark.</summary>
    private List<string> CodesInAnyRound(OwnUniversity university)
    {
        const string Sql = """
            SELECT code FROM offerings WHERE university = ?1 UNION ALL SELECT code FROM gone_offerings WHERE university = ?1
            """;
        return snapshot.Db.Texts(Sql, university.Code);
    }

    /// <summary>
    /// The latest round that has any of the offerings or, without codes, any offering at all. A university without
    /// offerings still gets a page, which says that there are none.
    /// </summary>
    private Round LatestWith(OwnUniversity university, IReadOnlyList<string> codes)
    {
        var (rounds, offered) = (snapshot.Catalog.Rounds, indexes.RoundsOf(university));
        bool HasAny(Round round) =>
            indexes
                .OfferingsOf(university, round.Code)
                .Concat(indexes.GoneOf(university, round.Code))
                .IntersectBy(codes, offering => offering.Code, AnyCase)
                .Any();

        return rounds.LastOrDefault(round => codes.Count > 0 && HasAny(round))
            ?? rounds.LastOrDefault(round => offered.Contains(round.Code))
            ?? rounds.LastOrDefault(new Round("", ""));
    }
}
