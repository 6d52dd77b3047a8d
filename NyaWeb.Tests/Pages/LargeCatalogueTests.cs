using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>
/// A made-up university as large as the largest, whose catalogue changes as real ones do. Over half of the programmes
/// get another code, often one that has been used before. Some are reworded, opened or closed, and some share a name.
/// </summary>
public class LargeCatalogueTests
{
    private const int Programmes = 400;

    private static readonly string[] Rounds = ["HT2026", "HT2027"];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Programme_IsComparedWithItselfOrWithNothing(bool hasCourses)
    {
        var catalogue = Catalogue(new Random(19));
        using var export = new SampleExport();
        export.Edit("offerings.csv", _ =>
            "round;code;university;department;name;credits;places;course;variant\n"
            + string.Concat(catalogue.Select(entry => entry.Line(hasCourses)))
        );
        export.Edit("applications.csv", text => text.Split('\n')[0]);
        await using var site = new Site();
        export.ImportTo(site.Settings.Snapshots, new(Force: true));

        var csv = (await (await site.SignInAsync()).GetAsync("/statistics?format=csv")).Csv();

        // Each offering has as many places as its programme's number, so the compared figure says whose it is.
        var placesBefore = csv[1..^1].ToDictionary(row => row[0], row => row[Array.IndexOf(csv[0], "Platser HT2026")]);
        var names = catalogue.CountBy(entry => (entry.Round, entry.Name)).ToDictionary();
        var (before, now) = (
            catalogue.FindAll(e => e.Round == Rounds[0]),
            catalogue.FindAll(e => e.Round == Rounds[1])
        );
        Assert.Contains(now, entry => before.Exists(other => other.Code == entry.Code && other.Number != entry.Number));
        Assert.All(now, entry =>
        {
            var itself = before.Find(other => other.Number == entry.Number);
            var hasUniqueName = Rounds.All(round => names.GetValueOrDefault((round, entry.Name)) == 1);
            var mustBeFound = itself is not null && (hasCourses || hasUniqueName);
            string[] allowed = mustBeFound ? [$"{entry.Number}"] : [$"{entry.Number}", ""];
            Assert.Contains(placesBefore[entry.Code], allowed);
        });
    }

    private static List<Entry> Catalogue(Random random)
    {
        var numbers = Enumerable.Range(1, Programmes).ToArray();
        var recoded = Array.FindAll(numbers, _ => random.Next(5) < 3);
        var shuffled = recoded.ToArray();
        random.Shuffle(shuffled);
        var newCodes = recoded.Zip(shuffled).ToDictionary();

        List<Entry> entries = [];
        foreach (var number in numbers)
        {
            // The first 60 are 20 courses in 3 towns each.
            var course = number <= 60 ? (number - 1) / 3 : number;
            var town = number <= 60 ? $"Ort {number % 3}" : "";
            var before = new Entry(Rounds[0], $"LU-{number}", $"Program {course}", course, town, number);
            var now = before with
            {
                Round = Rounds[1],
                Code = $"LU-{newCodes.GetValueOrDefault(number, number)}",
                Name = course % 8 == 0 ? $"{before.Name}, kandidat" : before.Name,
            };
            entries.AddRange(
                (number > 60 ? random.Next(10) : -1) switch
                {
                    0 => [before],
                    1 => [now],
                    _ => [before, now],
                }
            );
        }

        return entries;
    }

    private sealed record Entry(string Round, string Code, string Name, int Course, string Town, int Number)
    {
        public string Line(bool hasCourses) =>
            $"{Round};{Code};LU;3011;{Name};180;{Number};{(hasCourses ? $"K{Course}" : "")};{Town}\n";
    }
}
