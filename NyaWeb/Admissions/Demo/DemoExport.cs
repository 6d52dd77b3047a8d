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

    private readonly Random _random = new(seed);

    /// <summary>Earlier rounds are exported without course codes, and must be compared by name.</summary>
    public int FirstYearWithCourses { get; init; } = 2025;

    public void Write()
    {
        Directory.CreateDirectory(Path.Combine(folder, "documents"));
        var catalog = new DemoCatalog(applicants, _random);
        WriteApplicants();
        WriteSelection(catalog);
        catalog.Write(folder, _random, FirstYearWithCourses);
    }

    private void WriteApplicants()
    {
        using var people = new DemoFile(folder, ImportFormat.Applicants);
        using var documents = new DemoFile(folder, ImportFormat.Documents);
        foreach (var title in DemoWords.Documents)
        {
            File.WriteAllBytes(Path.Combine(folder, PathOf(title)), DemoPdf.Create(title));
        }

        for (var i = 0; i < applicants; i++)
        {
            var given = _random.Pick(DemoWords.GivenNames);
            var family = _random.Pick(DemoWords.FamilyNames);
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
                var title = _random.Pick(DemoWords.Documents);
                documents.Add(
                    Id(i),
                    title,
                    new DateOnly(2026, 3, 15).AddDays(_random.Next(240)).ToString("O", CultureInfo.InvariantCulture),
                    PathOf(title)
                );
            }
        }
    }

    private void WriteSelection(DemoCatalog catalog)
    {
        using var applications = new DemoFile(folder, ImportFormat.Applications);
        using var merits = new DemoFile(folder, ImportFormat.Merits);
        var selection = new DemoSelection(catalog, applications, merits, _random);
        var weights = Array.ConvertAll(DemoWords.Rounds, round => (double)round.Weight);
        var ranking = Enumerable.Range(0, applicants).ToArray();
        _random.Shuffle(ranking);
        foreach (var (rank, applicant) in ranking.Index())
        {
            // Those with the well-known test numbers are the first that a newcomer looks up.
            var round = applicant < TestNumbers.Length ? weights.Length - 1 : _random.Weighted(weights);

            // The weaker the merits, the more choices: from 1 to 7, and 4 on average.
            var choices = 1 + (rank % 3) + (5 * rank / applicants);
            selection.Add(Id(applicant), merit: 1 - ((double)rank / applicants), choices, round);
        }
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
}
