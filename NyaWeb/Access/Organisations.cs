namespace NyaWeb.Access;

/// <summary>The universities and departments that exist in NyA (§2.2.2, §2.2.3), found whatever their ASCII case.</summary>
internal sealed class Organisations(IReadOnlyList<University> universities, IReadOnlyList<Department> departments)
{
    private readonly Dictionary<string, University> _universities = universities.ToDictionary(u => Gmai.Fold(u.Code));
    private readonly Dictionary<(string, string), Department> _departments = departments.ToDictionary(d =>
        (d.University, Gmai.Fold(d.Id))
    );

    public IReadOnlyList<University> Universities => universities;

    /// <summary>For judging values without a snapshot: the known universities, and any department that is named.</summary>
    public static Organisations Assumed(IEnumerable<string> values)
    {
        var grants = values.Select(value => Gmai.Parse(value)?.Grant).OfType<Grant>();
        var named = grants.SelectMany(
            grant => grant.Departments.SelectMany(ids => ids.Split(',')),
            (grant, id) => new Department(grant.University.ToUpperInvariant(), id, "")
        );
        return new Organisations(KnownUniversities.All, [.. named.Distinct()]);
    }

    public University? FindUniversity(string code) => _universities.GetValueOrDefault(Gmai.Fold(code));

    public Department? FindDepartment(string university, string id) =>
        _departments.GetValueOrDefault((university, Gmai.Fold(id)));

    public IEnumerable<Department> DepartmentsOf(string university) =>
        departments.Where(d => d.University == university);

    /// <summary>"Lunds universitet (LU)", as §2.2.5 writes it. A session can outlive its university's row.</summary>
    public string Describe(string code) =>
        FindUniversity(code) is { } university ? $"{university.Name} ({code})" : code;

    public string Describe(string university, string department) =>
        $"{department} {FindDepartment(university, department)?.Name}".TrimEnd();
}
