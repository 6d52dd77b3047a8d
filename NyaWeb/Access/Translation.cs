using System.Buffers;

namespace NyaWeb.Access;

/// <summary>Turns entitlement values into the authorization model (§2.2.4). No value can make it fail.</summary>
internal static class Translation
{
    /// <param name="speaksFor">The universities that the issuer may speak for; null where there is no issuer.</param>
    public static AccessModel Translate(
        IEnumerable<string> values,
        Organisations organisations,
        IReadOnlyCollection<string>? speaksFor
    )
    {
        var verdicts = values
            .Select(value => Gmai.Parse(value.Trim()))
            .OfType<Verdict>()
            .DistinctBy(verdict => verdict.Value)
            .OrderBy(verdict => verdict.Value, StringComparer.Ordinal)
            .Select(verdict => Judge(verdict, organisations, speaksFor));
        return AccessModel.From([.. verdicts]);
    }

    private static Verdict Judge(Verdict parsed, Organisations organisations, IReadOnlyCollection<string>? speaksFor)
    {
        if (parsed.Grant is not { } claimed)
        {
            return parsed;
        }

        var university = organisations.FindUniversity(claimed.University)?.Code;
        if (university is null)
        {
            return Verdict.Refused(parsed.Value, Reasons.UnknownUniversity);
        }

        if (speaksFor is not null && !speaksFor.Contains(university))
        {
            return Verdict.Refused(parsed.Value, Reasons.IssuerNotTrusted);
        }

        var departments = claimed
            .Departments.Select(id => organisations.FindDepartment(university, id)?.Id)
            .OfType<string>()
            .ToArray();
        var grant = new Grant(claimed.Role, university, departments);
        var hasUnknownDepartment = departments.Length < claimed.Departments.Count;
        return new Verdict(parsed.Value, grant, hasUnknownDepartment ? Reasons.UnknownDepartment : null);
    }
}
