using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Urls;

namespace NyaWeb.Pages.Reports;

/// <summary>What a row of the start page asks of the user, the most pressing first.</summary>
internal enum Need
{
    Call,
    Changed,
    Nothing,
}

/// <summary>A row of the start page's table.</summary>
/// <param name="Offering">Null if the row is a whole department.</param>
/// <param name="Asked">What the row's links lead to.</param>
/// <param name="Figures">Null if the offering, or all of the department's, have left the export.</param>
internal sealed record StartRow(
    string Department,
    Offering? Offering,
    AskedOfferings Asked,
    Figures? Figures,
    ChangeCount Changes
)
{
    public Need Need =>
        this switch
        {
            { Figures.CanCall: true } => Need.Call,
            _ when Changes != default => Need.Changed,
            _ => Need.Nothing,
        };
}

/// <summary>The start page has a row for each offering. If those are too many to look through, it has one for each department.</summary>
internal sealed class StartRows(RoundIndexes indexes, BreakdownReader breakdowns, ChangeCounts changes)
{
    private const int MostOfferings = 150;

    public IReadOnlyList<StartRow> Of(OfferingChoice chosen, DateOnly since)
    {
        var (offeringSet, round) = (chosen.OfferingSet, chosen.Round.Code);
        var counted = breakdowns.Of(offeringSet);
        var isByDepartment = counted is { ByOffering.Count: > MostOfferings, ByDepartment.Count: > 1 };
        var changed = changes.Since(chosen.ForLostPlaces.OfferingSet, since, isByDepartment);

        StartRow OfDepartment(string id) =>
            new(
                id,
                null,
                new AskedOfferings(round, id, []),
                counted.ByDepartment.GetValueOrDefault(id),
                changed.GetValueOrDefault(id)
            );
        StartRow OfOffering(Offering offering) =>
            new(
                offering.Department,
                offering,
                new AskedOfferings(round, null, [offering.Code]),
                counted.ByOffering.GetValueOrDefault(offering.Code),
                changed.GetValueOrDefault(offering.Code)
            );

        var gone = indexes
            .GoneOf(offeringSet.University, round)
            .Where(chosen.ForLostPlaces.OfferingSet.Covers)
            .ToList();
        var rows = isByDepartment
            ? counted.ByDepartment.Keys.Union(gone.Select(offering => offering.Department)).Select(OfDepartment)
            : indexes.OfferingsIn(offeringSet).Concat(gone).Select(OfOffering);

        // What has left the export is shown only for the places that were lost with it.
        rows = rows.Where(row => row.Figures is not null || row.Changes.Lost > 0);
        return [.. isByDepartment ? rows.OrderBy(row => row.Department, StringComparer.Ordinal) : rows];
    }
}
