using System.Globalization;
using NyaWeb.Access;
using NyaWeb.Admissions.Import;

namespace NyaWeb.Admissions.Demo;

/// <summary>The demo's universities, departments, rounds and offerings. A larger demo has more departments, not larger ones.</summary>
internal sealed class DemoCatalog
{
    private const int ApplicantsPerDepartment = 1000;

    private readonly List<(string University, string Id, string Subject)> _departments;
    private readonly DemoOffering[,,] _offerings;

    /// <summary>How each course's share of its department changes from round to round.</summary>
    private readonly double[,] _drift;

    public DemoCatalog(int applicants, Random random)
    {
        var count = Math.Max(DemoWords.Departments.Length, applicants / ApplicantsPerDepartment);
        _departments = [.. DemoWords.Departments.Concat(MoreDepartments()).Take(count)];
        _offerings = new DemoOffering[DemoWords.Rounds.Length, count, DemoWords.Courses.Length];
        _drift = new double[count, DemoWords.Courses.Length];
        foreach (var (department, course) in Courses())
        {
            _drift[department, course] = 0.86 + (0.26 * random.NextDouble());
            var code = $"{_departments[department].University}-{_departments[department].Id}{(char)('A' + course)}";
            var offersPerApplicant = 0.17 + (0.16 * random.NextDouble());
            foreach (var (round, (_, weight)) in DemoWords.Rounds.Index())
            {
                var intake = 1 + (int)(offersPerApplicant * applicants * weight / 100 / count);
                _offerings[round, department, course] = new DemoOffering(code, course == 0 ? intake : null);
            }
        }
    }

    public int DepartmentCount => _departments.Count;

    public DemoOffering Choose(int round, int department, Random random)
    {
        double WeightOf(int course) =>
            DemoWords.Courses[course].Weight * (course == 0 ? 1 : Math.Pow(_drift[department, course], round));

        return _offerings[round, department, random.Weighted(DemoWords.Courses.Length, WeightOf)];
    }

    /// <summary>After the selection, so that a course's places can be planned near what it usually gets.</summary>
    public void Write(string folder, Random random)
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
        foreach (var (round, _) in DemoWords.Rounds)
        {
            rounds.Add(round.Code, round.Name, round.Stage);
        }

        using var offerings = new DemoFile(folder, ImportFormat.Offerings);
        foreach (var (department, course) in Courses())
        {
            WriteOfferings(offerings, department, course, ambition: 0.7 + (0.5 * random.NextDouble()));
        }
    }

    private void WriteOfferings(DemoFile file, int department, int course, double ambition)
    {
        var (university, id, subject) = _departments[department];
        var (pattern, credits, _) = DemoWords.Courses[course];
        var name = string.Format(CultureInfo.InvariantCulture, pattern, subject, subject.ToLowerInvariant());
        var admittedInAll = Enumerable
            .Range(0, DemoWords.Rounds.Length)
            .Sum(round => _offerings[round, department, course].Admitted);
        foreach (var (index, (round, weight)) in DemoWords.Rounds.Index())
        {
            var offering = _offerings[index, department, course];
            var planned = offering.Intake * 0.85 ?? ambition * admittedInAll * weight / 100;
            file.Add(
                round.Code,
                offering.Code,
                university,
                id,
                name,
                credits,
                Math.Max(1, (int)planned),
                offering.Intake ?? Offering.NoLimit,
                offering.Code,
                null
            );
        }
    }

    private IEnumerable<(int Department, int Course)> Courses() =>
        Enumerable
            .Range(0, _departments.Count)
            .SelectMany(
                _ => Enumerable.Range(0, DemoWords.Courses.Length),
                (department, course) => (department, course)
            );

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
