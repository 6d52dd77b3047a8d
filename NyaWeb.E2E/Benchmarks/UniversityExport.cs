using System.Globalization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Import;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>
/// Writes the export of a made-up university that is far wider than the demo's, with spring and autumn rounds. It uses
/// only columns that every release since format 2 reads. The first two departments are the test accounts'.
/// </summary>
internal sealed record UniversityExport(int Departments, int Offerings, int Rounds, int Applicants)
{
    private const int Choices = 4;

    private static readonly string[] Subjects =
    [
        "Matematik",
        "Språk och litteratur",
        "Historia",
        "Kemi",
        "Juridik",
        "Medicin",
    ];
    private static readonly string[] Kinds =
    [
        "Grundkurs",
        "Fortsättningskurs med självständigt arbete",
        "Kandidatprogram",
    ];
    private static readonly string[] Groups = ["BI", "BII", "HP"];

    /// <summary>Gives each applicant a given name and a family name.</summary>
    public Func<Random, (string Given, string Family)> NameOf { get; init; } = MadeUpName;

    /// <summary>The departments are dealt out among so many. The first is LU.</summary>
    public int Universities { get; init; } = 1;

    public string UniversityOf(int department) => department % Universities is > 0 and var n ? $"U{n:00}" : "LU";

    public void Write(string folder)
    {
        var random = new Random(1);
        Directory.CreateDirectory(folder);
        void Put(NyaWeb.Admissions.Csv.CsvFile file, string header, IEnumerable<string> rows) =>
            File.WriteAllLines(Path.Combine(folder, file.Name), rows.Prepend(header));

        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(back => $"{(back % 2 == 0 ? "HT" : "VT")}{2027 - (back / 2)}")
            .ToArray();
        Put(
            ImportFormat.Universities,
            "code,name_sv,name_en",
            Enumerable
                .Range(0, Universities)
                .Select(i => i == 0 ? "LU,Lunds universitet,Lund University" : $"{UniversityOf(i)},Högskola {i},")
        );
        Put(
            ImportFormat.Departments,
            "university,id,name",
            Enumerable
                .Range(0, Departments)
                .Select(i => $"{UniversityOf(i)},{IdOf(i)},Institutionen för {Subjects[i % 6].ToLowerInvariant()} {i}")
        );
        Put(
            ImportFormat.Rounds,
            "code,name",
            rounds.Select(code => $"{code},{(code[0] == 'H' ? "Höst" : "Vår")}termin {code[2..]}")
        );
        Put(
            ImportFormat.Offerings,
            "round,code,university,department,name,credits,places,intake",
            rounds.SelectMany(OfferingsIn)
        );
        Put(
            ImportFormat.Applicants,
            "id,identity_number,given_name,family_name,email,phone,protected",
            Enumerable.Range(0, Applicants).Select(i => Applicant(i, random))
        );
        Put(
            ImportFormat.Applications,
            "applicant,round,offering,priority,eligible,status,selection_group,score,reserve_number,answer",
            Applications(rounds, random)
        );
        Put(ImportFormat.Merits, "applicant,kind,description,value", []);
        Put(ImportFormat.Documents, "applicant,title,received,file", []);
    }

    public static string IdOf(int department) =>
        department switch
        {
            0 => "3011",
            1 => "4500",
            _ => $"D{department:000}",
        };

    /// <summary>Syllables give about as many different names as a real register has.</summary>
    private static (string, string) MadeUpName(Random random)
    {
        string Word(int syllables) =>
            CultureInfo.InvariantCulture.TextInfo.ToTitleCase(
                string.Concat(
                    Enumerable
                        .Range(0, syllables)
                        .Select(_ => $"{"bdfghjklmnprstv"[random.Next(15)]}{"aeiou"[random.Next(5)]}")
                )
            );

        return random.Next(3) == 0 ? ("Nils", $"{Word(2)}rsson") : (Word(2), Word(3));
    }

    private IEnumerable<string> OfferingsIn(string round) =>
        Enumerable
            .Range(0, Offerings)
            .Select(i =>
            {
                var department = i % Departments;
                var places = 5 + (i % 4 * 10);
                return $"{round},LU-{i},{UniversityOf(department)},{IdOf(department)},{Subjects[department % 6]}: {Kinds[i % 3]} {i},30,{places},{places + 5}";
            });

    private string Applicant(int i, Random random)
    {
        var nine = $"{new DateOnly(1975, 1, 1).AddDays(i / 99):yyMMdd}T{(i % 99) + 1:00}";
        var number = $"{new DateOnly(1975, 1, 1).AddDays(i / 99).Year / 100}{nine}{IdentityNumber.CheckDigit(nine)}";
        var (given, family) = NameOf(random);
        return $"A{i:0000000},{number},{given},{family},a{i}@example.org,070-174 06 {5 + (i % 95):00},false";
    }

    private IEnumerable<string> Applications(string[] rounds, Random random)
    {
        Dictionary<(string, int, string), int> queues = [];
        for (var applicant = 0; applicant < Applicants; applicant++)
        {
            // Every other applicant applies to the latest round as well as to an earlier one.
            string[] own =
                applicant % 2 == 0
                    ? [rounds[0], rounds[random.Next(rounds.Length)]]
                    : [rounds[random.Next(rounds.Length)]];
            foreach (var round in own.Distinct())
            {
                var chosen = Enumerable
                    .Range(0, Choices)
                    .Select(_ => (int)(Offerings * Math.Pow(random.NextDouble(), 1.5)))
                    .Distinct();
                foreach (var (index, offering) in chosen.Index())
                {
                    var group = Groups[random.Next(3)];
                    var status = random.Next(10) switch
                    {
                        < 2 => "admitted",
                        < 5 => "reserve",
                        5 => "declined",
                        _ => "struck",
                    };
                    var place =
                        status == "reserve"
                            ? $"{queues[(round, offering, group)] = queues.GetValueOrDefault((round, offering, group)) + 1}"
                            : "";
                    var answer = status is "admitted" or "reserve" && random.Next(4) > 0 ? "ja" : "";
                    yield return $"A{applicant:0000000},{round},LU-{offering},{index + 1},ja,{status},{group},{(group == "HP" ? 1 : 10 + random.Next(12))},{place},{answer}";
                }
            }
        }
    }
}
