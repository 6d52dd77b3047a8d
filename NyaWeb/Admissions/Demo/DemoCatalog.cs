using NyaWeb.Access;
using NyaWeb.Admissions.Import;

namespace NyaWeb.Admissions.Demo;

/// <summary>The demo's universities, departments, rounds and offerings. A larger demo has more departments, not larger ones.</summary>
internal sealed class DemoCatalog
{
    private const int ApplicantsPerDepartment = 1000;
    private const int ChoicesPerApplicant = 4;

    private readonly List<(string University, string Id, string Subject)> _departments;
    private readonly DemoOffering[,,] _offerings;

    /// <summary>How each course's share of its department changes from round to round.</summary>
    private readonly double[,] _drift;

    public DemoCatalog(int applicants, Random random)
    {
        var count = Math.Max(DemoWords.Departments.Length, applicants / ApplicantsPerDepartment);
        _departments = [.. DemoWords.Departments.Concat(MoreDepartments()).Take(count)];
        _offerings = new DemoOffering[DemoWords.Rounds.Length, count, DemoCourse.All.Count];
        _drift = new double[count, DemoCourse.All.Count];
        foreach (var (department, course) in Courses())
        {
            var kind = DemoCourse.All[course];
            _drift[department, course] = 0.93 + (0.14 * random.NextDouble());
            var offersPerChoice = 0.05 + (0.05 * random.NextDouble());
            foreach (var (round, (_, year, weight)) in DemoWords.Rounds.Index())
            {
                var choices = ChoicesPerApplicant * (weight / 100.0) * (kind.Weight / 100.0) * applicants / count;
                int? intake = kind.IsContested ? 1 + (int)(offersPerChoice * choices) : null;
                _offerings[round, department, course] = new(CodeOf(department, course, year), intake, kind.HasGroups);
            }
        }
    }

    public int DepartmentCount => _departments.Count;

    public DemoOffering Choose(int round, int department, Random random)
    {
        Span<double> weights = stackalloc double[DemoCourse.All.Count];
        for (var course = 0; course < weights.Length; course++)
        {
            var kind = DemoCourse.All[course];
            var isGiven = kind.IsGivenIn(DemoWords.Rounds[round].Year);
            weights[course] = isGiven ? kind.Weight * Math.Pow(_drift[department, course], round) : 0;
        }

        return _offerings[round, department, random.Weighted(weights)];
    }

    /// <summary>After the selection, so that a course's places can be planned near what it usually gets.</summary>
    public void Write(string folder, Random random, int firstYearWithCourses)
    {
        using var universities = new DemoFile(folder, ImportFormat.Universities);
        foreach (var university in KnownUniversities.All)
        {
            universities.Add(university.Code, university.NameSv, university.NameEn);
        }

        using var departments = new DemoFile(folder, ImportFormat.Departments);
        foreach (var (university, id, subject) in _departments)
        {
            departments.Add(university, id, $"Institutionen för {subject.ToLowerInvariant()}");
        }

        using var rounds = new DemoFile(folder, ImportFormat.Rounds);
        foreach (var (round, _, _) in DemoWords.Rounds)
        {
            rounds.Add(round.Code, round.Name, round.Stage);
        }

        using var offerings = new DemoFile(folder, ImportFormat.Offerings);
        foreach (var (department, course) in Courses())
        {
            var ambition = 0.7 + (0.5 * random.NextDouble());
            WriteOfferings(offerings, department, course, ambition, firstYearWithCourses);
        }
    }

    /// <summary>
    /// Some universities keep their codes, and most make new ones each year. Lund passes its codes on, so that each
    /// was another course's the year before.
    /// </summary>
    private string CodeOf(int department, int course, int year)
    {
        var (university, id, _) = _departments[department];
        var yearsAgo = DemoCourse.LatestYear - year;
        var letter = (char)('A' + (university == "LU" ? (course + yearsAgo) % DemoCourse.All.Count : course));
        var suffix = university is "LU" or "KTH" or "UU" || yearsAgo == 0 ? "" : $"{year % 100}";
        return $"{university}-{id}{letter}{suffix}";
    }

    private void WriteOfferings(DemoFile file, int department, int course, double ambition, int firstYearWithCourses)
    {
        var (university, id, subject) = _departments[department];
        var kind = DemoCourse.All[course];
        var rounds = DemoWords.Rounds.Index().Where(round => kind.IsGivenIn(round.Item.Year)).ToList();
        var admittedInAll = rounds.Sum(round => _offerings[round.Index, department, course].Admitted);
        var weightOfAll = rounds.Sum(round => round.Item.Weight);
        foreach (var (index, (round, year, weight)) in rounds)
        {
            var offering = _offerings[index, department, course];
            var planned = offering.Intake * 0.85 ?? ambition * admittedInAll * weight / weightOfAll;
            var hasMoved = (university, id, kind.Letter, year) == ("LU", "4600", 'C', DemoCourse.LatestYear);
            file.Add(
                round.Code,
                offering.Code,
                university,
                hasMoved ? "4500" : id,
                kind.NameIn(year, subject),
                kind.Credits,
                Math.Max(1, (int)planned),
                offering.Intake ?? Offering.NoLimit,
                year < firstYearWithCourses ? null : $"K{id}{kind.Letter}",
                kind.Variant
            );
        }
    }

    private IEnumerable<(int Department, int Course)> Courses() =>
        Enumerable
            .Range(0, _departments.Count)
            .SelectMany(_ => Enumerable.Range(0, DemoCourse.All.Count), (department, course) => (department, course));

    private static IEnumerable<(string, string, string)> MoreDepartments()
    {
        var others = KnownUniversities.All.Where(university => university.Code != "LU").ToList();
        return Enumerable
            .Range(0, int.MaxValue)
            .SelectMany(
                _ => others,
                (n, university) => (university.Code, $"{8001 + n}", DemoWords.Subjects[n % DemoWords.Subjects.Length])
            );
    }
}
