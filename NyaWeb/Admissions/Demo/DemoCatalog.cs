using System.Buffers;
using System.Globalization;
using NyaWeb.Access;
using NyaWeb.Admissions.Import;

namespace NyaWeb.Admissions.Demo;

/// <summary>An offering in one round, with the places and reserve numbers that are left in each selection group.</summary>
internal sealed class DemoOffering(string code, int places)
{
    private readonly int[] _admitted = new int[3];
    private readonly int[] _reserves = new int[3];

    public string Code => code;

    public int Places => places;

    /// <summary>Takes a place, or else gives a reserve number. The groups BI, BII and HP get half, a sixth and a third of the places.</summary>
    public int? Compete(int group)
    {
        int[] shares = [places - (places / 6) - (places / 3), places / 6, places / 3];
        return _admitted[group]++ < shares[group] ? null : ++_reserves[group];
    }
}

/// <summary>The demo's universities, departments, rounds and offerings. A larger demo has more departments, not larger ones.</summary>
internal static class DemoCatalog
{
    private const int ApplicantsPerDepartment = 2500;

    /// <summary>Returns the offerings by round, department and course.</summary>
    public static DemoOffering[][][] Write(string folder, int applicants, Random random)
    {
        var others = KnownUniversities.All.Where(university => university.Code != "LU").ToList();
        var departments = DemoWords
            .Departments.Concat(
                Enumerable
                    .Range(0, int.MaxValue)
                    .Select(i =>
                        (
                            University: others[i % others.Count].Code,
                            Id: $"{8001 + (i / others.Count)}",
                            Subject: DemoWords.Subjects[i / others.Count % DemoWords.Subjects.Length]
                        )
                    )
            )
            .Take(Math.Max(DemoWords.Departments.Length, applicants / ApplicantsPerDepartment))
            .ToList();

        using var universityFile = new DemoFile(folder, ExportFormat.Universities);
        using var departmentFile = new DemoFile(folder, ExportFormat.Departments);
        using var roundFile = new DemoFile(folder, ExportFormat.Rounds);
        using var offeringFile = new DemoFile(folder, ExportFormat.Offerings);
        KnownUniversities
            .All.ToList()
            .ForEach(university => universityFile.Add(university.Code, university.NameSv, university.NameEn));
        departments.ForEach(department =>
            departmentFile.Add(
                department.University,
                department.Id,
                $"Institutionen för {department.Subject.ToLowerInvariant()}"
            )
        );
        Array.ForEach(DemoWords.Rounds, round => roundFile.Add(round.Code, round.Name));

        var placesEach = applicants / (departments.Count * 30.0);
        return
        [
            .. DemoWords.Rounds.Select(round =>
                departments
                    .Select(department =>
                        DemoWords
                            .Courses.Select(
                                (course, i) =>
                                {
                                    var offering = new DemoOffering(
                                        $"{department.University}-{department.Id}{(char)('A' + i)}",
                                        1 + (int)(placesEach * (0.7 + (random.NextDouble() * 0.6)))
                                    );
                                    var name = string.Format(
                                        CultureInfo.InvariantCulture,
                                        course.Name,
                                        department.Subject,
                                        department.Subject.ToLowerInvariant()
                                    );
                                    offeringFile.Add(
                                        round.Code,
                                        offering.Code,
                                        department.University,
                                        department.Id,
                                        name,
                                        course.Credits,
                                        offering.Places
                                    );
                                    return offering;
                                }
                            )
                            .ToArray()
                    )
                    .ToArray()
            ),
        ];
    }
}
