using Microsoft.AspNetCore.WebUtilities;

namespace NyaWeb.Pages.Urls;

/// <summary>The round, department and offering that the user has chosen. The menu takes them along from page to page.</summary>
internal sealed record Selection(string? Round, string? Department, string? Offering)
{
    public static Selection None { get; } = new(null, null, null);

    /// <summary>With its question mark, or empty if nothing is chosen.</summary>
    public string Query
    {
        get
        {
            Dictionary<string, string?> parameters = new()
            {
                ["round"] = Round,
                ["department"] = Department,
                ["offering"] = Offering,
            };
            return QueryHelpers.AddQueryString("", parameters);
        }
    }

    /// <summary>An applicant's page has it in the address that it leads back to.</summary>
    public static Selection Of(HttpRequest request)
    {
        var query = request.Parameter("back")?.Split('?', 2) is [_, var back]
            ? new QueryCollection(QueryHelpers.ParseQuery(back))
            : request.Query;
        string? Read(string name) => query[name].ToString().Trim() is { Length: > 0 } value ? value : null;
        return new Selection(Read("round"), Read("department"), Read("offering"));
    }
}
