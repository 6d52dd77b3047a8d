using NyaWeb.Tests.Admissions;

namespace NyaWeb.Tests.Fuzzing.History;

/// <summary>An application as the model knows it, in the export's own words. An empty status is pending.</summary>
internal sealed record State(string Status, string Answer);

/// <summary>One night's export.</summary>
/// <param name="Rows">By person and offering. A missing answer is empty here too.</param>
internal sealed record Night(DateOnly Day, Dictionary<(int Person, string Offering), State> Rows);

/// <summary>A round in which people are admitted, answer and withdraw, and whose exports sometimes lack things.</summary>
internal sealed class ModelRound(SampleExport export, Random random)
{
    private const int People = 12;

    private static readonly string[] Offerings = ["LU-ALG", "LU-SPR", "LU-HIS"];
    private static readonly string[] Statuses =
    [
        "admitted",
        "admitted",
        "conditional",
        "reserve",
        "declined",
        "struck",
    ];
    private static readonly string[] Answers = ["ja", "ja", "nej"];

    private readonly Dictionary<(int Person, string Offering), State> _truth = [];
    private readonly int[] _idChanges = new int[People];
    private readonly bool[] _isProtected = new bool[People];

    /// <summary>Only someone who was in the last export can be followed to a new id.</summary>
    private readonly int[] _nightsPresent = new int[People];

    public Night Next(DateOnly day, bool mayChangeIds)
    {
        for (var change = 0; change < (_truth.Count == 0 ? 25 : 5); change++)
        {
            var key = (random.Next(People), Any(Offerings));
            var state = _truth.GetValueOrDefault(key, new State("reserve", ""));
            _truth[key] =
                random.Next(2) == 0 ? state with { Status = Any(Statuses) } : state with { Answer = Any(Answers) };
        }

        if (random.Next(3) == 0)
        {
            _truth.Remove(Any([.. _truth.Keys]));
        }

        var lacksRows = random.Next(4) == 0;
        var (withoutAnswers, withoutResults) = (SomeOfferings(), SomeOfferings());
        var offerings = Array.FindAll(Offerings, code => code == Offerings[0] || random.Next(8) > 0);
        var people = Enumerable.Range(0, People).Where(_ => !lacksRows || random.Next(6) > 0).ToList();
        var rows = _truth
            .Where(row => people.Contains(row.Key.Person) && offerings.Contains(row.Key.Offering))
            .Where(_ => !lacksRows || random.Next(4) > 0)
            .ToDictionary(
                row => row.Key,
                row => new State(
                    withoutResults.Contains(row.Key.Offering) ? "" : row.Value.Status,
                    withoutAnswers.Contains(row.Key.Offering) ? "" : row.Value.Answer
                )
            );

        ChangeAnId(people, mayChangeIds);
        Write(offerings, people, rows);
        return new Night(day, rows);
    }

    /// <summary>Each person has a group of their own, since a row need not have a name.</summary>
    public static string GroupOf(int person) => $"G{person}";

    /// <summary>Mostly none, sometimes one, and sometimes all.</summary>
    private string[] SomeOfferings() =>
        random.Next(6) switch
        {
            0 => Offerings,
            1 or 2 => [Any(Offerings)],
            _ => [],
        };

    private void ChangeAnId(List<int> present, bool isAllowed)
    {
        var person = random.Next(People);
        if (isAllowed && present.Contains(person) && _nightsPresent[person] > 0 && !_isProtected[person])
        {
            _idChanges[person]++;
            _isProtected[person] = random.Next(3) == 0;
        }

        for (var one = 0; one < People; one++)
        {
            _nightsPresent[one] = present.Contains(one) ? _nightsPresent[one] + 1 : 0;
        }
    }

    private void Write(string[] offerings, List<int> people, Dictionary<(int Person, string Offering), State> rows)
    {
        string Id(int person) => $"p{person}-{_idChanges[person]}";
        string Number(int person) =>
            $"19900101T{person:00}{NyaWeb.Admissions.IdentityNumber.CheckDigit($"900101T{person:00}")}";
        void Replace(string file, IEnumerable<string> lines) =>
            export.Edit(file, text => string.Join('\n', [text.Split('\n')[0], .. lines, ""]));

        Replace("offerings.csv", offerings.Select(code => $"HT2027,{code},LU,3011,{code},,,,,"));
        Replace(
            "applicants.csv",
            people.Select(one => $"{Id(one)},{Number(one)},Kim,N{random.Next()},,,{_isProtected[one]}")
        );
        Replace(
            "applications.csv",
            rows.Select(row =>
                $"{Id(row.Key.Person)},HT2027,{row.Key.Offering},1,,{row.Value.Status},{GroupOf(row.Key.Person)},,,,{row.Value.Answer},"
            )
        );
        Replace("merits.csv", []);
        Replace("documents.csv", []);
    }

    private T Any<T>(T[] choices) => choices[random.Next(choices.Length)];
}
