using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Urls;

/// <summary>The round, department and offerings that an address or a form asks for. The menu takes them along from page to page.</summary>
internal sealed record AskedOfferings(string? Round, string? Department, IReadOnlyList<string> Offerings)
{
    /// <summary>So many still fit in an address, also inside the way back from an applicant's page.</summary>
    public const int MaxOfferings = 100;

    /// <summary>It has room for <see cref="MaxOfferings"/> codes of 32 letters from A to Z.</summary>
    private const int MaxQueryLength = 4400;

    public static AskedOfferings None { get; } = new(null, null, []);

    /// <summary>Each parameter, with no values if it is not chosen.</summary>
    public KeyValuePair<string, StringValues>[] Parameters =>
        [new("round", Round), new("department", Department), new("offering", Offerings.ToArray())];

    /// <summary>With its question mark, or empty if nothing is chosen.</summary>
    public string Query => QueryHelpers.AddQueryString("", Parameters);

    /// <param name="hasLinks">False for a download. Then only the number of offerings matters.</param>
    /// <exception cref="TooManyOfferingsException">It would not fit in the page's links.</exception>
    public void RequireRoom(bool hasLinks)
    {
        if (Offerings.Count > MaxOfferings || (hasLinks && Offerings.Count > 1 && Query.Length > MaxQueryLength))
        {
            throw new TooManyOfferingsException(this);
        }
    }

    /// <summary>What a page's links take along. An error page may be about these very offerings, so it leaves them behind.</summary>
    public static AskedOfferings KeptBy(ViewContext page) =>
        page.HttpContext.Response.StatusCode == StatusCodes.Status200OK
            ? page.ViewData[nameof(AskedOfferings)] as AskedOfferings ?? Of(page.HttpContext.Request)
            : None;

    public static AskedOfferings Of(OfferingChoice chosen) =>
        new(chosen.Round.Code, chosen.Department?.Id, [.. chosen.Chosen.Select(offering => offering.Code)]);

    /// <summary>A page that leads back to another has it in that address.</summary>
    public static AskedOfferings Of(HttpRequest request)
    {
        var query = request.Parameter("back")?.Split('?', 2) is [_, var back]
            ? new QueryCollection(QueryHelpers.ParseQuery(back))
            : request.Query;
        return Read(name => query[name]);
    }

    public static AskedOfferings Read(Func<string, StringValues> parameter)
    {
        string? One(string name) => parameter(name).ToString().Trim() is { Length: > 0 } value ? value : null;

        var codes = parameter("offering").Select(code => code?.Trim() ?? "").Where(code => code != "");
        return new AskedOfferings(
            One("round"),
            One("department"),
            [.. codes.Distinct(StringComparer.OrdinalIgnoreCase)]
        );
    }
}
