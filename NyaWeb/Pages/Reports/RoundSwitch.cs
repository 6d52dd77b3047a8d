using NyaWeb.Access;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

/// <summary>Takes the user's selection to another round, where the chosen offering's code may mean another course.</summary>
internal sealed class RoundSwitch(ReportFilters filters, Counterparts counterparts, SnapshotReader snapshot)
{
    /// <summary>The offering is replaced by its counterpart, or left behind if it has none.</summary>
    public Selection To(string round, Selection selection, OwnUniversity university)
    {
        var chosen = selection.Offering is null
            ? null
            : filters.Resolve(university, selection.Round, null, selection.Offering)?.Offering;
        if (chosen is null || snapshot.Catalog.FindRound(round) is not { } target)
        {
            return selection with { Round = round };
        }

        // If the offering was chosen within its department, the department follows it when it has moved.
        var counterpart = counterparts.Of(university, chosen, target.Code);
        var isOwnDepartment = chosen.Department.Equals(selection.Department, StringComparison.OrdinalIgnoreCase);
        var department = isOwnDepartment && counterpart is not null ? counterpart.Department : selection.Department;
        return new Selection(round, department, counterpart?.Code);
    }
}
