using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>The columns of a list's export. Programs read them, so a new one goes last, and the words stay as released.</summary>
internal sealed class ListSheet(IStringLocalizer<Texts> T, Wording words)
{
    public Sheet Of(ListQuery query, Round round, IEnumerable<ListRow> rows, bool isFromReports)
    {
        // Looked up once, not once a row.
        var results = Enum.GetValues<Status>().ToDictionary(status => status, words.Result);
        results[Status.Admitted] = T["Offered a place"];
        results[Status.Pending] = T["Not yet decided"];
        var isNew = T["New application"].Value;
        var yes = words.YesOrNo(true);
        var no = words.YesOrNo(false);
        var hidden = T["Protected personal data"].Value;
        var hasLeft = T["No longer in the data from NyA"].Value;
        var isGone = T["Application is gone"].Value;

        string? Flag(bool? value) =>
            value switch
            {
                true => yes,
                false => no,
                null => null,
            };

        // An export's own answer is given back as it is. A report's yes is no acceptance without a place.
        string? HasAccepted(ApplicationState? state) =>
            state switch
            {
                { Answer: Answer.No } => no,
                { Answer: Answer.Yes } when state.Value.HasAccepted || !isFromReports => yes,
                _ => null,
            };

        string? ResultBefore(Change? change) =>
            change switch
            {
                { Before: { } before } => results[before.Status],
                not null => isNew,
                null => null,
            };

        Column[] columns =
        [
            new(new(T["Family name"], 24), row => row.Person?.FamilyName ?? (row.HasLeftTheExport ? hasLeft : hidden)),
            new(new(T["Given name"], 18), row => row.Person?.GivenName),
            new(new(T["Identity number"]), row => row.Person?.IdentityNumber),
            new(new(T["E-mail"], 36), row => row.Person?.Email),
            new(new(T["Phone"], 16), row => row.Person?.Phone is { } phone ? new PhoneNumber(phone) : null),
            new(new(T["Round"]), row => row.Offering.Round),
            new(new(T["Department"]), row => row.Offering.Department),
            new(new(T["Offering code"]), row => row.Offering.Code),
            new(new(T["Offering"], 40), row => row.Offering.Name),
            new(new(T["Priority"]), row => row.Application?.Priority),
            new(new(T["Eligible?"]), row => Flag(row.Application?.Eligible)),
            new(new(T["Result"], 22), row => row.Application is { } now ? results[now.Status] : isGone),
            new(new(T["Selection group"]), row => row.Application?.SelectionGroup),
            new(new(T["Score"]), row => row.Application?.Score),
            new(new(T["Reserve number"]), row => row.Application?.ReserveNumber),
            new(new(T["Reason"], 40), row => row.Application?.Reason),
            new(new(T["Has accepted"]), row => HasAccepted(row.Application?.State)),
            new(new(T["Late application"]), row => Flag(row.Application?.Late)),
            new(new(T["Stage"]), _ => round.Stage),
            new(new(T["Changed"]), row => row.History.Last is { } change ? Wording.Day(change.Day) : null),
            new(new(T["Previous result"], 22), row => ResultBefore(row.ChangeFor(query.Filter))),
            new(new(T["Course code"]), row => row.Offering.Course),
            new(new(T["Variant"], 22), row => row.Offering.Variant),
            new(new(T["All scores"], 28), row => GroupScore.FormatAll(row.Application?.Scores ?? [])),
            new(new(T["Previous answer"]), row => HasAccepted(row.ChangeFor(query.Filter)?.Before)),
            new(new(T["Selection group of the place"]), row => row.History.GroupOfLostPlace),
        ];

        return new Sheet(
            words.List(query.Kind),
            [.. columns.Select(column => column.Heading)],
            rows.Select(row => Array.ConvertAll(columns, column => column.Of(row)))
        );
    }

    private sealed record Column(SheetColumn Heading, Func<ListRow, object?> Of);
}
