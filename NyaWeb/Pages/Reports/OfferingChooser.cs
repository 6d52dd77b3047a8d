using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

/// <summary>Finds what an address asks for at the user's university, and takes it to other rounds.</summary>
internal sealed class OfferingChooser(SnapshotReader snapshot, RoundIndexes indexes, Counterparts counterparts)
{
    /// <summary>A parameter that says that a chosen offering was left behind when the round was changed.</summary>
    public const string Unmatched = "unmatched";

    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <summary>Null if something is asked for that the university does not have.</summary>
    public OfferingChoice? Resolve(AskedOfferings asked, OwnUniversity university)
    {
        var (roundCode, departmentId, offeringCodes) = asked;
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
        var codes = offeringCodes.ToHashSet(AnyCase);
        var chosen = codes.Count == 0 ? [] : inReach.FindAll(offering => codes.Contains(offering.Code));
        var dropped = offeringCodes.Except(chosen.Select(offering => offering.Code), AnyCase).ToList();
        if (dropped.Count > 0 && dropped.Except(indexes.CodesInAnyRound(university), AnyCase).Any())
        {
            return null;
        }

        var mayBeGone = dropped.Count == 0 ? [] : indexes.GoneOf(university, round.Code);
        var gone = mayBeGone.Where(offering => codes.Contains(offering.Code) && offeringSet.Covers(offering)).ToList();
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
        var offerings = inReach.FindAll(o => department is not null || IsUsual(o.Department) || codes.Contains(o.Code));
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

    /// <summary>
    /// In another round, an offering's code may mean another course. So each is replaced by its counterpart, or left
    /// behind if it has none.
    /// </summary>
    public AskedOfferings MoveTo(string round, AskedOfferings asked, OwnUniversity university)
    {
        var chosen = asked.Offerings.Count == 0 ? null : Resolve(asked with { Department = null }, university);
        return chosen is not { Chosen.Count: > 0 } || snapshot.Catalog.FindRound(round) is not { } target
            ? asked with
            {
                Round = round,
            }
            : Follow(chosen.Chosen, asked.Department, target, university);
    }

    private AskedOfferings Follow(
        IReadOnlyList<Offering> chosen,
        string? department,
        Round round,
        OwnUniversity university
    )
    {
        var found = chosen.Select(one => counterparts.Of(university, one, round.Code)).OfType<Offering>().ToList();

        // If the offerings were chosen within their department, the department follows them when they have moved.
        if (found.Count > 0 && chosen.All(one => one.Department.Equals(department, StringComparison.OrdinalIgnoreCase)))
        {
            department = found.DistinctBy(one => one.Department).ToList() is [var only] ? only.Department : null;
        }

        return new AskedOfferings(round.Code, department, found.ConvertAll(offering => offering.Code));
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
