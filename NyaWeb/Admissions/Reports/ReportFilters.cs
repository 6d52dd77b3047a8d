using NyaWeb.Access;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Reports;

/// <summary>Turns the filters in a URL into a <see cref="ReportFilter"/> within the user's university.</summary>
internal sealed class ReportFilters(SnapshotReader snapshot, RoundIndexes indexes)
{
    /// <summary>Null if a filter names something that the university does not have.</summary>
    public ReportFilter? Resolve(
        OwnUniversity university,
        string? roundCode,
        string? departmentId,
        string? offeringCode
    )
    {
        var organisations = snapshot.Catalog.Organisations;
        var offered = indexes.RoundsOf(university);
        var withOffering = offeringCode is null ? offered : RoundsOffered(university, offeringCode);
        var round = roundCode is null ? LatestOf(withOffering) : snapshot.Catalog.FindRound(roundCode);
        var department = departmentId is null ? null : organisations.FindDepartment(university.Code, departmentId);

        var isDepartmentUnknown = departmentId is not null && department is null;
        var isOfferingUnknown = offeringCode is not null && withOffering.Count == 0;
        if (round is null || isDepartmentUnknown || isOfferingUnknown)
        {
            return null;
        }

        // An offering that is left over from another round or department in the form is no longer a filter.
        var offeringSet = new OfferingSet(university, round.Code, department is null ? null : [department.Id], null);
        var inReach = indexes.OfferingsIn(offeringSet).ToList();
        var offering = inReach.Find(o => o.Code.Equals(offeringCode, StringComparison.OrdinalIgnoreCase));
        if (offering is not null)
        {
            offeringSet = offeringSet with { Departments = null, Offerings = [offering.Code] };
        }
        else if (department is null && university.Departments.Count > 0)
        {
            // "All" means the user's own departments. The university's other departments can still be opened by URL
            // (§2.1.3).
            offeringSet = offeringSet with { Departments = university.Departments };
        }

        bool IsUsual(string id) => university.Departments.Count == 0 || university.Departments.Contains(id);
        var rounds = snapshot.Catalog.Rounds.Where(r => r == round || offered.Contains(r.Code)).Reverse();
        var departments = organisations.DepartmentsOf(university.Code).Where(d => d == department || IsUsual(d.Id));
        var offerings = inReach.FindAll(o => department is not null || o == offering || IsUsual(o.Department));
        return new ReportFilter(offeringSet, round, department, offering, [.. rounds], [.. departments], offerings);
    }

    /// <summary>The round to compare with: the latest earlier one of the same kind. Null if there is none.</summary>
    public static Round? Previous(ReportFilter reportFilter) =>
        reportFilter
            .Rounds.SkipWhile(round => round != reportFilter.Round)
            .Skip(1)
            .FirstOrDefault(round => round.Kind == reportFilter.Round.Kind);

    /// <summary>The codes of the rounds in which the university has the offering.</summary>
    private HashSet<string> RoundsOffered(OwnUniversity university, string offeringCode) =>
        [
            .. indexes
                .RoundsOf(university)
                .Where(round =>
                    indexes
                        .OfferingsOf(university, round)
                        .Any(o => o.Code.Equals(offeringCode, StringComparison.OrdinalIgnoreCase))
                ),
        ];

    /// <summary>A university without offerings still gets a page, which says that there are none.</summary>
    private Round LatestOf(IReadOnlySet<string> codes)
    {
        var rounds = snapshot.Catalog.Rounds;
        return rounds.LastOrDefault(round => codes.Contains(round.Code)) ?? rounds.LastOrDefault(new Round("", ""));
    }
}
