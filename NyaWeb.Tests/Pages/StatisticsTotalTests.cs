using System.Globalization;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class StatisticsTotalTests
{
    private static readonly int?[] Places = [null, 0, 1, 2, 5, 9999];

    /// <summary>Each department has two offerings, and every pair of kinds of places occurs.</summary>
    [Fact]
    public async Task Total_WhateverThePlaces_AgreesWithAnIndependentCount()
    {
        var random = new Random(23);
        var offerings = Places
            .SelectMany(_ => Places, (first, second) => new[] { first, second })
            .SelectMany(
                (pair, department) =>
                    pair.Select(
                        (places, i) => (Code: $"C{department}x{i}", Department: $"{100 + department}", Places: places)
                    )
            )
            .ToList();
        var applications = offerings
            .SelectMany(offering =>
                Enumerable
                    .Range(1, 7)
                    .Where(id => id == 1 || random.Next(2) == 0)
                    .Select(id =>
                        (
                            Id: id,
                            offering.Code,
                            IsAdmitted: id == 1 || random.Next(2) == 0,
                            Answer: new[] { "ja", "ja", "nej", "" }[random.Next(4)]
                        )
                    )
            )
            .ToList();
        using var export = new SampleExport();
        export.Edit("departments.csv", text =>
            text + string.Concat(offerings.Select(o => $"LU,{o.Department},Institution\n").Distinct())
        );
        export.Edit("offerings.csv", text =>
            text + string.Concat(offerings.Select(o => $"HT2027,{o.Code},LU,{o.Department},Kurs,30,{o.Places}\n"))
        );
        export.Edit("applications.csv", _ =>
            "applicant,round,offering,priority,eligible,status,selection_group,score,reserve_number,answer\n"
            + string.Concat(
                applications.Select(a =>
                    $"a{a.Id},HT2027,{a.Code},1,ja,{(a.IsAdmitted ? "admitted" : "struck")},,,,{a.Answer}\n"
                )
            )
        );
        await using var site = new Site();
        export.ImportTo(site.Settings.Snapshots);
        var visitor = await site.SignInAsync(Login.With($"{Login.G}department:o=LU"));

        var selections = offerings
            .GroupBy(o => $"department={o.Department}")
            .Concat(offerings.Take(12).GroupBy(o => $"offering={o.Code}"));
        foreach (var chosen in selections)
        {
            var limited = chosen.Where(o => o.Places is > 0 and not 9999).ToList();
            var limit = limited.Sum(o => o.Places!.Value);
            int Holding(string code) => applications.Count(a => a.Code == code && a.IsAdmitted && a.Answer != "nej");
            var filled = limited.Sum(o => Holding(o.Code));
            var free = limited.Sum(o => Math.Max(0, o.Places!.Value - Holding(o.Code)));
            var competing = applications
                .Where(a => limited.Exists(o => o.Code == a.Code))
                .DistinctBy(a => a.Id)
                .Count();
            var accepted = applications
                .Where(a => a is { IsAdmitted: true, Answer: "ja" } && chosen.Any(o => o.Code == a.Code))
                .DistinctBy(a => a.Id)
                .Count();
            var withoutNumber = chosen.All(o => o.Places == 9999) ? "9999" : "";
            string IfLimited(decimal dividend, decimal divisor, int decimals) =>
                limit == 0
                    ? ""
                    : Math.Round(dividend / divisor, decimals, MidpointRounding.AwayFromZero)
                        .ToString("0.##", new CultureInfo("sv"));

            var isPartial = chosen.Any(o => o.Places < 9999) && chosen.Any(o => o.Places is null or 9999);
            var page = await visitor.GetAsync($"/statistics?{chosen.Key}");
            Assert.Equal((chosen.Key, isPartial), (chosen.Key, page.Texts("#partial-places").Length == 1));

            var csv = (await visitor.GetAsync($"/statistics?{chosen.Key}&format=csv")).Csv();
            string Total(string heading) => csv[^1][Array.IndexOf(csv[0], heading)];

            Assert.Equal(
                (
                    chosen.Key,
                    chosen.Any(o => o.Places < 9999) ? $"{limit}" : withoutNumber,
                    IfLimited(competing, limit, 2),
                    IfLimited(free, 1, 0),
                    IfLimited(100 * filled, limit, 1),
                    $"{accepted}"
                ),
                (
                    chosen.Key,
                    Total("Platser"),
                    Total("Sökande per plats"),
                    Total("Lediga platser"),
                    Total("Fyllnadsgrad (%)"),
                    Total("Tackat ja")
                )
            );
        }
    }
}
