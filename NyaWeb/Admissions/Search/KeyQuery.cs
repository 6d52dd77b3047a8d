namespace NyaWeb.Admissions.Search;

/// <summary>A query for applicants' keys, in name order.</summary>
internal sealed record KeyQuery(string Sql, params string[] Arguments)
{
    /// <param name="expression">Of <see cref="SearchTerms"/>.</param>
    public static KeyQuery Matching(string expression) =>
        new("SELECT rowid FROM applicant_terms WHERE applicant_terms MATCH ?1 ORDER BY rowid", expression);

    /// <summary>Finds these very applicants.</summary>
    public static KeyQuery Of(IEnumerable<int> keys) =>
        new("SELECT value FROM json_each(?1) ORDER BY value", $"[{string.Join(',', keys)}]");
}
