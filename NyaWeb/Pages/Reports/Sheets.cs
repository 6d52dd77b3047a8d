using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Exports;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>The columns of the exports. Programs read them by position, so a new one goes last.</summary>
internal sealed class Sheets(IStringLocalizer<Texts> T, Wording words)
{
    public Sheet List(ListKind kind, IEnumerable<ListRow> rows)
    {
        // Looked up once, not once a row.
        var results = Enum.GetValues<Status>().ToDictionary(status => status, words.Result);
        var yes = words.YesOrNo(true);
        var no = words.YesOrNo(false);
        var hidden = T["Protected personal data"].Value;
        return new(
            words.List(kind),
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
            ],
            rows.Select(row =>
            {
                var (person, (offering, priority, eligible, status, group, score, reserve)) = row;
                return new object?[]
                {
                    person?.FamilyName ?? hidden,
                    person?.GivenName,
                    person?.IdentityNumber,
                    person?.Email,
                    person?.Phone,
                    offering.Round,
                    offering.Department,
                    offering.Code,
                    offering.Name,
                    priority,
                    eligible switch
                    {
                        true => yes,
                        false => no,
                        null => null,
                    },
                    results[status],
                    group,
                    score,
                    reserve,
                };
            })
        );
    }

    /// <summary>The columns that vary with the data come after those that do not: the earlier round's, then the lowest scores.</summary>
    public Sheet Statistics(StatisticsReport report)
    {
        string[] figures =
        [
            T["Applicants"],
            T["First choice"],
            T["Eligible"],
            T["Admitted"],
            T["Reserves"],
            T["Places"],
            T["Applicants per place"],
        ];
        var earlier = report.Compared is { } round ? new[] { $" {round.Code}" } : [];
        var groups = report
            .Offerings.SelectMany(row => row.Now.Lowest.Concat(row.Before?.Lowest ?? []))
            .Select(lowest => lowest.Group)
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        string[] suffixes = ["", .. earlier];

        IEnumerable<Figures?> Rounds(StatisticsRow row) => new[] { row.Now, row.Before }.Take(suffixes.Length);
        return new(
            T["Statistics"],
            [
                new(T["Offering code"]),
                new(T["Name"], 40),
                .. suffixes.SelectMany(suffix => figures.Select(heading => new SheetColumn(heading + suffix))),
                .. suffixes.SelectMany(suffix =>
                    groups.Select(group => new SheetColumn($"{T["Lowest admitted score"]} {group}{suffix}"))
                ),
            ],
            report
                .Offerings.Append(report.Total)
                .Select(
                    object?[] (row) =>
                        [
                            row.Offering?.Code,
                            row.Offering?.Name ?? T["In total"].Value,
                            .. Rounds(row)
                                .SelectMany(f =>
                                    new object?[]
                                    {
                                        f?.Applicants,
                                        f?.FirstChoice,
                                        f?.Eligible,
                                        f?.Admitted,
                                        f?.Reserves,
                                        f?.Places,
                                        f?.PerPlace,
                                    }
                                ),
                            .. Rounds(row)
                                .SelectMany(f =>
                                    groups.Select(group =>
                                        (object?)f?.Lowest.FirstOrDefault(lowest => lowest.Group == group)?.Score
                                    )
                                ),
                        ]
                )
        );
    }
}
