using Microsoft.Data.Sqlite;
using NyaWeb.Access;
using NyaWeb.Admissions.Csv;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Gathers the offerings that the reports mention, and stores them with what <c>courses.csv</c> says about them.</summary>
internal sealed class ReportOfferings(Courses courses, ImportErrors errors)
{
    private readonly Dictionary<(string Round, string Code), Mentioned> _offerings = [];

    /// <summary>The row's offering, with its code in capitals. Null if an error has been added.</summary>
    public (int Key, string Code)? Find(ReportRow row, string round)
    {
        if (row.Code("course") is not { } course)
        {
            return null;
        }

        var code = row.Code("offering", required: false) ?? course;
        var key = (round, Code: code.ToUpperInvariant());
        if (!_offerings.TryGetValue(key, out var offering))
        {
            offering = _offerings[key] = new Mentioned(_offerings.Count + 1, round, code, course, row.Place);
        }

        if (!offering.Course.Equals(course, StringComparison.OrdinalIgnoreCase))
        {
            row.Fail("course", $"{offering.First} has the same offering, but another course.");
            return null;
        }

        offering.Name ??= row.TextUnlessDash("name");
        return (offering.Key, key.Code);
    }

    /// <summary>Refuses the import unless every course has a department.</summary>
    public void CheckCourses(string folder)
    {
        var missing = _offerings
            .Values.Where(offering => (OwnRowOf(offering) ?? courses.FindDefault(offering.Round)) is null)
            .DistinctBy(offering => offering.Course, StringComparer.OrdinalIgnoreCase);
        courses.Demand(folder, [.. missing.Select(offering => (offering.Course, offering.First))], errors);
    }

    /// <summary>Only the universities in <c>courses.csv</c> are stored, so nobody else's staff get any rights.</summary>
    public void Store(SqliteConnection db, IReadOnlyList<Round> rounds)
    {
        foreach (
            var university in KnownUniversities.All.IntersectBy(
                courses.Departments.Select(one => one.University),
                one => one.Code
            )
        )
        {
            const string Sql = "INSERT INTO universities (code, name_sv, name_en) VALUES (?1, ?2, ?3)";
            db.Execute(Sql, university.Code, university.NameSv, university.NameEn);
        }

        foreach (var (university, id, name) in courses.Departments)
        {
            db.Execute("INSERT INTO departments (university, id, name) VALUES (?1, ?2, ?3)", university, id, name);
        }

        foreach (var round in rounds)
        {
            db.Execute("INSERT INTO rounds (code, name) VALUES (?1, ?2)", round.Code, round.Name);
        }

        StoreOfferings(db);
    }

    private void StoreOfferings(SqliteConnection db)
    {
        const string Columns =
            "key, round, code, course, university, department, name, name_order, credits, places, intake";
        using var table = Statement.Inserting(db, "offerings", Columns);
        var byCourse = _offerings.Values.GroupBy(one =>
            (one.Round, Course: one.Course.ToUpperInvariant(), OwnRowOf(one))
        );
        foreach (var offerings in byCourse)
        {
            var (round, course, own) = offerings.Key;
            var row = own ?? courses.FindDefault(round)!;
            if (offerings.Count() > 1 && (row.Places ?? row.Intake) is not (null or Offering.NoLimit))
            {
                var problem =
                    $"{course} has {offerings.Count()} offerings in {round}, so their places are left empty. Give each a line, with its own code as the course.";
                errors.Warn(Courses.File.Name, row.Line, "places", problem);
                row = row with { Places = null, Intake = null };
            }

            foreach (var offering in offerings)
            {
                var name = own?.Name ?? offering.Name ?? row.Name ?? offering.Course;
                table.Add(offering.Key).Add(round).Add(offering.Code).Add(offering.Course);
                table.Add(row.Department.University).Add(row.Department.Id).Add(name).Add(Names.SortKey(name));
                table.Add(row.Credits).Add(row.Places).Add(row.Intake).Execute();
            }
        }
    }

    /// <summary>A row with the offering's own code wins over the course's.</summary>
    private CourseRow? OwnRowOf(Mentioned offering) =>
        courses.Find(offering.Code, offering.Round) ?? courses.Find(offering.Course, offering.Round);

    private sealed record Mentioned(int Key, string Round, string Code, string Course, RowPlace First)
    {
        public string? Name { get; set; }
    }
}
