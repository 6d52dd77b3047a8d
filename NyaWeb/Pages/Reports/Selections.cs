using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

/// <summary>Finds what a selection means at the user's university, and takes it to other rounds.</summary>
internal sealed class Selections(ReportFilters filters, Counterparts counterparts, SnapshotReader snapshot)
{
    /// <summary>A parameter that says that a chosen offering was left behind when the round was changed.</summary>
    public const string Unmatched = "unmatched";

    /// <summary>Null if it names something that the university does not have.</summary>
    public ReportFilter? Resolve(Selection selection, OwnUniversity university) =>
        filters.Resolve(university, selection.Round, selection.Department, selection.Offerings);

    /// <summary>
    /// In another round, an offering's code may mean another course. So each is replaced by its counterpart, or left
    /// behind if it has none.
    /// </summary>
    public Selection To(string round, Selection selection, OwnUniversity university)
    {
        var chosen = selection.Offerings.Count == 0 ? null : Resolve(selection with { Department = null }, university);
        return chosen is not { Chosen.Count: > 0 } || snapshot.Catalog.FindRound(round) is not { } target
            ? selection with
            {
                Round = round,
            }
            : Follow(chosen.Chosen, selection.Department, target, university);
    }

    private Selection Follow(IReadOnlyList<Offering> chosen, string? department, Round round, OwnUniversity university)
    {
        var found = chosen.Select(one => counterparts.Of(university, one, round.Code)).OfType<Offering>().ToList();

        // If the offerings were chosen within their department, the department follows them when they have moved.
        if (found.Count > 0 && chosen.All(one => one.Department.Equals(department, StringComparison.OrdinalIgnoreCase)))
        {
            department = found.DistinctBy(one => one.Department).ToList() is [var only] ? only.Department : null;
        }

        return new Selection(round.Code, department, found.ConvertAll(offering => offering.Code));
    }
}
