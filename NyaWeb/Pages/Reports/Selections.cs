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
    public OfferingChoice? Resolve(AskedOfferings asked, OwnUniversity university) =>
        filters.Resolve(university, asked.Round, asked.Department, asked.Offerings);

    /// <summary>
    /// In another round, an offering's code may mean another course. So each is replaced by its counterpart, or left
    /// behind if it has none.
    /// </summary>
    public AskedOfferings To(string round, AskedOfferings asked, OwnUniversity university)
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
}
