using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.WebUtilities;
using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Urls;

/// <summary>The round, department and offering that the user has chosen. The menu takes them along from page to page.</summary>
internal sealed record Selection(string? Round, string? Department, string? Offering)
{
    /// <summary>Those that are chosen.</summary>
    public IEnumerable<KeyValuePair<string, string?>> Parameters
    {
        get
        {
            KeyValuePair<string, string?>[] all =
            [
                new("round", Round),
                new("department", Department),
                new("offering", Offering),
            ];
            return all.Where(parameter => parameter.Value is not null);
        }
    }

    /// <summary>With its question mark, or empty if nothing is chosen.</summary>
    public string Query => QueryHelpers.AddQueryString("", Parameters);

    /// <summary>What a page's links take along. An error page may be about the selection itself, so it leaves that behind.</summary>
    public static Selection KeptBy(ViewContext page) =>
        page.HttpContext.Response.StatusCode == StatusCodes.Status200OK
            ? page.ViewData[nameof(Selection)] as Selection ?? Of(page.HttpContext.Request)
            : new Selection(null, null, null);

    public static Selection Of(ReportFilter chosen) =>
        new(chosen.Round.Code, chosen.Department?.Id, chosen.Offering?.Code);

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
