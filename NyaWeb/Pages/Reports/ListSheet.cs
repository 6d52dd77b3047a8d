using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>The columns of a list's export. Programs read them, so a new one goes last, and the words stay as released.</summary>
internal sealed class ListSheet(IStringLocalizer<Texts> T, Wording words)
{
    public Sheet Of(ListKind kind, Round round, IEnumerable<ListRow> rows)
    {
        // Looked up once, not once a row.
        var results = Enum.GetValues<Status>().ToDictionary(status => status, words.Result);
        results[Status.Pending] = T["Not yet decided"];
        var yes = words.YesOrNo(true);
        var no = words.YesOrNo(false);
        var hidden = T["Protected personal data"].Value;

        string? Flag(bool? value) =>
            value switch
            {
                true => yes,
                false => no,
                null => null,
            };

        object?[] Cells(Person? person, Application application) =>
            [
                person?.FamilyName ?? hidden,
                person?.GivenName,
                person?.IdentityNumber,
                person?.Email,
                person?.Phone is { } phone ? new PhoneNumber(phone) : null,
                application.Offering.Round,
                application.Offering.Department,
                application.Offering.Code,
                application.Offering.Name,
                application.Priority,
                Flag(application.Eligible),
                results[application.Status],
                application.SelectionGroup,
                application.Score,
                application.ReserveNumber,
                application.Reason,
                Flag(application.Answer),
                Flag(application.Late),
                round.Stage,
            ];

        return new Sheet(words.List(kind), Columns(), rows.Select(row => Cells(row.Person, row.Application)));
    }

    private SheetColumn[] Columns() =>
        [
            new(T["Family name"], 24),
            new(T["Given name"], 18),
            new(T["Identity number"]),
            new(T["E-mail"], 36),
            new(T["Phone"], 16),
            new(T["Round"]),
            new(T["Department"]),
            new(T["Offering code"]),
            new(T["Offering"], 40),
            new(T["Priority"]),
            new(T["Eligible?"]),
            new(T["Result"], 22),
            new(T["Selection group"]),
            new(T["Score"]),
            new(T["Reserve number"]),
            new(T["Reason"], 40),
            new(T["Has accepted"]),
            new(T["Late application"]),
            new(T["Stage"]),
        ];
}
