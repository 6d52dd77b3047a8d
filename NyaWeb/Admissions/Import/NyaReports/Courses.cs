using System.Text.RegularExpressions;
using NyaWeb.Access;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>A row of <c>courses.csv</c>.</summary>
internal sealed record CourseRow(
    int Line,
    Department Department,
    string? Name,
    double? Credits,
    int? Places,
    int? Intake
);

/// <summary>Reads <c>courses.csv</c>, which says what a report does not: who gives each course, and its places.</summary>
internal sealed partial class Courses
{
    public static readonly CsvFile File = new("courses.csv", "course", "university", "department")
    {
        Optional = ["department_name", "name", "credits", "places", "intake", "round"],
    };

    private const string Any = "*";

    private readonly Dictionary<(string Course, string Round), CourseRow> _rows = [];
    private readonly Dictionary<(string University, string Id), Department> _departments = [];

    /// <summary>Null if the folder has no such file.</summary>
    private TableHeader? _header;

    public IEnumerable<Department> Departments => _departments.Values;

    /// <summary>The lines that no offering has used.</summary>
    public SortedSet<int> Unused { get; } = [];

    public void Read(CsvTable row)
    {
        _header = row.Header;
        while (row.Read())
        {
            var key = KeyOf(row.Code("course") ?? "", row.Code("round", required: false) ?? "");
            var course = new CourseRow(
                row.Line,
                DepartmentOf(row),
                row.TextUnlessDash("name"),
                row.Number("credits", isSmall: true),
                row.Whole("places", least: 0),
                row.Whole("intake", least: 0)
            );
            if (!_rows.TryAdd(key, course))
            {
                row.Fail("course", $"{Cells.Quote(key.Course)} is already on line {_rows[key].Line}.");
            }
            else if (key.Course != Any)
            {
                Unused.Add(row.Line);
            }
        }
    }

    /// <summary>The row with just this code. One for the round wins over one for all rounds.</summary>
    public CourseRow? Find(string code, string round)
    {
        var found = _rows.GetValueOrDefault(KeyOf(code, round)) ?? _rows.GetValueOrDefault(KeyOf(code, ""));
        Unused.Remove(found?.Line ?? 0);
        return found;
    }

    public CourseRow? FindDefault(string round) => Find(Any, round);

    /// <summary>Refuses the import, with the lines that the file needs.</summary>
    /// <param name="missing">The courses that have no row, each with the first row of a report that has it.</param>
    public void Demand(string folder, IReadOnlyList<(string Code, RowPlace First)> missing, ImportErrors errors)
    {
        var codes = missing.Select(course => course.Code).Where(IsLikeACode).Order(StringComparer.Ordinal).ToList();
        if (_header is null)
        {
            var header = string.Join(',', File.Columns);
            var advice = ImportFolder.AdviceOnOtherForms(folder, File) ?? "It says which department gives each course.";
            errors.Add(File.Name, null, null, $"the file is missing. {advice}");
            errors.Advise(
                $"Write {Path.Combine(folder, File.Name)}. If one department gives all the courses, these 2 lines will do. Put in your own university and department, as the entitlements have them.",
                [header, $"{Any},LU,4500"]
            );
            if (codes.Count > 0)
            {
                errors.Advise(
                    "Otherwise, fill in a line for each course.",
                    [header, .. codes.Select(code => $"{code},,")]
                );
            }
        }
        else if (missing.Count > 0)
        {
            string LineOf(string code) =>
                string.Join(_header.Delimiter, _header.Names.Select(name => name == "course" ? code : ""));

            errors.Add(
                File.Name,
                null,
                null,
                $"it lacks {missing.Count} of the courses. The first is in {missing[0].First}."
            );
            errors.Advise(
                $"Add these lines to {File.Name}, and fill in the university and the department. Or add a line with {Any} as its course, which stands for all of them.",
                codes.DefaultIfEmpty(Any).Select(LineOf)
            );
        }
    }

    private static (string Course, string Round) KeyOf(string course, string round) =>
        (course.ToUpperInvariant(), round.ToUpperInvariant());

    /// <summary>Under a wrong heading, the cell could hold an address or an identity number. That stays out of messages.</summary>
    private static bool IsLikeACode(string code) => CodeForm().IsMatch(code) && IdentityNumber.Parse(code) is null;

    /// <summary>The first row that gives a department a name decides it.</summary>
    private Department DepartmentOf(CsvTable row)
    {
        var university = row.Code("university")?.ToUpperInvariant();
        if (university is not null && !KnownUniversities.Scopes.ContainsKey(university))
        {
            var known = string.Join(", ", KnownUniversities.All.Select(one => one.Code));
            row.Fail("university", $"{Cells.Quote(university)} is not one of {known}.");
        }

        var written = new Department(
            university ?? "",
            row.Code("department") ?? "",
            row.TextUnlessDash("department_name") ?? ""
        );
        if (written.Id.IndexOfAny(Department.Separators) >= 0)
        {
            row.Fail("department", $"{Cells.Quote(written.Id)} is not one department's id, as an entitlement has it.");
        }

        var key = (written.University, Gmai.Fold(written.Id));
        var first = _departments.GetValueOrDefault(key, written);
        return _departments[key] = first.Name == "" ? first with { Name = written.Name } : first;
    }

    [GeneratedRegex(@"^[\p{L}0-9][\p{L}0-9._/-]*\z")]
    private static partial Regex CodeForm();
}
