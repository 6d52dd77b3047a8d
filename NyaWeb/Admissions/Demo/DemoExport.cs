using System.Buffers;
using System.Globalization;
using NyaWeb.Admissions.Import;

namespace NyaWeb.Admissions.Demo;

/// <summary>Writes a synthetic export, the same for the same seed. No number or address in it can be a real person's.</summary>
internal sealed class DemoExport(string folder, int applicants, int seed = 1)
{
    public const int MaxApplicants = 5_000_000;

    // The Swedish Tax Agency's published test numbers.
    private static readonly string[] TestNumbers = ["200301012399", "202312892397"];
    private static readonly string[] Groups = ["BI", "BII", "HP"];

    private readonly Random _random = new(seed);

    public void Write()
    {
        Directory.CreateDirectory(Path.Combine(folder, "documents"));
        var offerings = DemoCatalog.Write(folder, applicants, _random);
        WriteApplicants();
        WriteSelection(offerings);
    }

    private void WriteApplicants()
    {
        using var people = new DemoFile(folder, ExportFormat.Applicants);
        using var documents = new DemoFile(folder, ExportFormat.Documents);
        foreach (var title in DemoWords.Documents)
        {
            File.WriteAllBytes(Path.Combine(folder, PathOf(title)), DemoPdf.Create(title));
        }

        for (var i = 0; i < applicants; i++)
        {
            var given = Pick(DemoWords.GivenNames);
            var family = Pick(DemoWords.FamilyNames);
            var email = $"{string.Join('.', Names.Words($"{given} {family}"))}.{i + 1}@example.org";

            // The numbers 070-174 06 05 to 99 are set aside for fiction.
            var phone = _random.Next(5) == 0 ? null : $"070-174 06 {_random.Next(5, 100):D2}";
            people.Add(
                Id(i),
                i < TestNumbers.Length ? TestNumbers[i] : InterimNumber(i),
                given,
                family,
                i % 50 == 49 ? null : email,
                phone,
                i % 97 == 96
            );
            if (i < TestNumbers.Length || _random.Next(2) == 0)
            {
                var title = Pick(DemoWords.Documents);
                documents.Add(
                    Id(i),
                    title,
                    new DateOnly(2026, 3, 15).AddDays(_random.Next(240)).ToString("O", CultureInfo.InvariantCulture),
                    PathOf(title)
                );
            }
        }
    }

    /// <summary>Goes through the applicants from the best merits down. Each gets the first choice that still has a place.</summary>
    private void WriteSelection(DemoOffering[][][] offerings)
    {
        using var applications = new DemoFile(folder, ExportFormat.Applications);
        using var merits = new DemoFile(folder, ExportFormat.Merits);
        var ranking = Enumerable.Range(0, applicants).ToArray();
        _random.Shuffle(ranking);
        foreach (var (rank, applicant) in ranking.Index())
        {
            var merit = 1 - ((double)rank / applicants);
            var group = _random.Next(6) switch
            {
                < 3 => 0,
                3 => 1,
                _ => 2,
            };
            var score =
                Groups[group] == "HP"
                    ? Math.Round((0.4 + (1.6 * merit)) * 20) / 20
                    : Math.Round(11 + (11.5 * merit), 2);
            var (kind, description) =
                Groups[group] == "HP" ? ("Högskoleprov", "Våren 2026") : ("Gymnasiebetyg", Pick(DemoWords.Programmes));
            merits.Add(
                Id(applicant),
                kind,
                description,
                score.ToString("F2", CultureInfo.InvariantCulture).Replace('.', ',')
            );

            var round = _random.Next(10) switch
            {
                < 3 => 0,
                < 5 => 1,
                _ => 2,
            };
            var isPlaced = false;
            foreach (var (index, offering) in Choices(offerings[round], count: 1 + (rank % 7)).Index())
            {
                var eligible = _random.Next(8) != 0;
                var competes = eligible && !isPlaced;
                var reserve = competes ? offering.Compete(group) : null;
                var status =
                    !competes ? "struck"
                    : reserve is not null ? "reserve"
                    : _random.Next(12) switch
                    {
                        0 => "declined",
                        1 => "conditional",
                        _ => "admitted",
                    };
                isPlaced |= competes && reserve is null;
                applications.Add(
                    Id(applicant),
                    DemoWords.Rounds[round].Code,
                    offering.Code,
                    index + 1,
                    eligible,
                    status,
                    eligible ? Groups[group] : null,
                    eligible ? score : null,
                    reserve
                );
            }
        }
    }

    /// <summary>Half of the choices are at one department, and the first courses are the most popular.</summary>
    private List<DemoOffering> Choices(DemoOffering[][] departments, int count)
    {
        var favourite = Pick(departments);
        List<DemoOffering> choices = [];
        while (choices.Count < count)
        {
            var courses = _random.Next(2) == 0 ? favourite : Pick(departments);
            var choice = courses[(int)(Math.Pow(_random.NextDouble(), 1.5) * courses.Length)];
            if (!choices.Contains(choice))
            {
                choices.Add(choice);
            }
        }

        return choices;
    }

    /// <summary>A letter in ninth place makes it an interim number. Stepping by a prime visits every combination once.</summary>
    private static string InterimNumber(int index)
    {
        const string Letters = "TRSUWXJKLMN";
        const int Days = 6000;
        var n = index * 1_000_003L % (Days * 100 * Letters.Length);
        var first = FormattableString.Invariant(
            $"{new DateOnly(1991, 1, 1).AddDays((int)(n % Days)):yyyyMMdd}{Letters[(int)(n / Days / 100)]}{n / Days % 100:D2}"
        );
        return first + IdentityNumber.CheckDigit(first.AsSpan(2));
    }

    private static string Id(int index) => $"A{index + 1:D7}";

    private static string PathOf(string title) => $"documents/{string.Join('-', Names.Words(title))}.pdf";

    private T Pick<T>(T[] items) => items[_random.Next(items.Length)];
}
