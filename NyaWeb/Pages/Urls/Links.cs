using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using NyaWeb.Admissions;
using NyaWeb.Settings;

namespace NyaWeb.Pages.Urls;

internal static class Links
{
    /// <summary>The address that the user asked for, also on an error page, with some parameters set or, if null, removed.</summary>
    public static string With(this HttpRequest request, params ReadOnlySpan<(string Name, string? Value)> changes) =>
        request.With(asked: null, changes);

    /// <param name="asked">It replaces the one in the address.</param>
    public static string With(
        this HttpRequest request,
        AskedOfferings? asked,
        ReadOnlySpan<(string Name, string? Value)> changes
    ) => PublicOrigin.LocalOrHome(request.UncheckedWith(asked, changes));

    /// <summary>The same address, which may be too long, or not local.</summary>
    public static string UncheckedWith(
        this HttpRequest request,
        AskedOfferings? asked,
        ReadOnlySpan<(string Name, string? Value)> changes
    )
    {
        var failed = request.HttpContext.Features.Get<IStatusCodeReExecuteFeature>();
        var query = failed is null
            ? new Dictionary<string, StringValues>(request.Query, StringComparer.OrdinalIgnoreCase)
            : QueryHelpers.ParseQuery(failed.OriginalQueryString);
        query.Remove("lang");
        foreach (var (name, values) in asked?.Parameters ?? [])
        {
            query[name] = values;
        }

        foreach (var (name, value) in changes)
        {
            query[name] = value;
        }

        // A SAML message cannot be sent again.
        var path = new PathString(failed?.OriginalPath ?? request.Path.Value);
        return path.StartsWithSegments("/saml")
            ? "/" + QueryString.Create(query.Where(parameter => parameter.Key == "lang"))
            : path + QueryString.Create(query.Where(parameter => parameter.Value.Count > 0));
    }

    /// <param name="back">The search or list that the applicant's page is to lead back to.</param>
    public static string Applicant(string id, string? back = null) =>
        $"/applicants/{Uri.EscapeDataString(id)}{(back is null ? "" : $"?back={Uri.EscapeDataString(back)}")}";

    public static string List(Offering offering) =>
        $"/lists{new AskedOfferings(offering.Round, null, [offering.Code]).Query}";

    /// <summary>How an address spells a choice.</summary>
    public static string Name<T>(T choice)
        where T : struct, Enum => choice.ToString().ToLowerInvariant();

    /// <summary>Escaped, so that an address cannot add recipients or a body of its own.</summary>
    public static string Mail(string address) => $"mailto:{Uri.EscapeDataString(address).Replace("%40", "@")}";

    /// <summary>The parameter's value, or null if it is missing or blank.</summary>
    public static string? Parameter(this HttpRequest request, string name) =>
        request.Query[name].ToString().Trim() is { Length: > 0 } value ? value : null;
}
