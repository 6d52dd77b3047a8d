namespace NyaWeb.Access;

/// <summary>Turns entitlement values into the authorization model (§2.2.4). No value can make it fail.</summary>
internal static class Translation
{
    /// <param name="speaksFor">Codes of the universities that the issuer may speak for; null where there is no issuer to judge.</param>
    public static AccessModel Translate(
        IEnumerable<string> values,
        Organisations organisations,
        IReadOnlyCollection<string>? speaksFor
    ) =>
        AccessModel.From([
            .. values
                .Select(value => Gmai.Parse(value.Trim()))
                .OfType<Verdict>()
                .DistinctBy(verdict => verdict.Value)
                .OrderBy(verdict => verdict.Value, StringComparer.Ordinal)
                .Select(verdict => Judge(verdict, organisations, speaksFor)),
        ]);

    private static Verdict Judge(Verdict parsed, Organisations organisations, IReadOnlyCollection<string>? speaksFor)
    {
        if (parsed.Grant is not { } claimed)
        {
            return parsed;
        }

        if (organisations.FindUniversity(claimed.University) is not { Code: var university })
        {
            return new(parsed.Value, null, Reasons.UnknownUniversity);
        }

        if (speaksFor?.Contains(university) == false)
        {
            return new(parsed.Value, null, Reasons.IssuerNotTrusted);
        }

        string[] departments =
        [
            .. claimed.Departments.Select(id => organisations.FindDepartment(university, id)?.Id).OfType<string>(),
        ];
        return new(
            parsed.Value,
            new(claimed.Role, university, departments),
            departments.Length < claimed.Departments.Count ? Reasons.UnknownDepartment : null
        );
    }
}
