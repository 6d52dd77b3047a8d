namespace NyaWeb.Access;

/// <summary>The authorization model of §2.1, with the verdicts that it came from.</summary>
internal sealed record AccessModel(
    IReadOnlyList<string> Roles,
    string? University,
    IReadOnlyList<string> Departments,
    IReadOnlyList<Verdict> Verdicts
)
{
    /// <summary>§2.2.4: the values of one university count; the preferred one if it has any, else the first by code.</summary>
    public static AccessModel From(IReadOnlyList<Verdict> verdicts, string? preferred = null)
    {
        var universities = UniversitiesIn(verdicts);
        var university = universities.Find(code => code == preferred) ?? universities.FirstOrDefault();
        var grants = GrantsIn(verdicts).Where(grant => grant.University == university).ToList();
        var roles = Sorted(grants.Select(grant => grant.Role));
        var departments = Sorted(grants.SelectMany(grant => grant.Departments));
        return new AccessModel(roles, university, departments, verdicts);
    }

    /// <summary>The universities that the user can switch between.</summary>
    public IReadOnlyList<string> Universities() => UniversitiesIn(Verdicts);

    public IReadOnlyList<string> UniversitiesWith(string role) =>
        UniversitiesIn(Verdicts.Where(verdict => verdict.Grant?.Role == role));

    public string? ReasonFor(Verdict verdict)
    {
        var isForAnother = verdict.Grant is not null && verdict.Grant.University != University;
        return isForAnother ? Reasons.OtherUniversity : verdict.Reason;
    }

    public IReadOnlyList<IgnoredValue> Ignored()
    {
        List<IgnoredValue> ignored = [];
        foreach (var verdict in Verdicts)
        {
            if (ReasonFor(verdict) is { } reason)
            {
                ignored.Add(new IgnoredValue(verdict.Value, reason));
            }
        }

        return ignored;
    }

    private static IEnumerable<Grant> GrantsIn(IEnumerable<Verdict> verdicts) =>
        verdicts.Select(verdict => verdict.Grant).OfType<Grant>();

    private static List<string> UniversitiesIn(IEnumerable<Verdict> verdicts) =>
        Sorted(GrantsIn(verdicts).Select(grant => grant.University));

    private static List<string> Sorted(IEnumerable<string> items) =>
        [.. items.Distinct().Order(StringComparer.Ordinal)];
}
