using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.WebUtilities;
using NyaWeb.Settings;

namespace NyaWeb.Pages.Shared;

internal static class Links
{
    /// <summary>The address that the user asked for, also on an error page, with some parameters set or, if null, removed.</summary>
    public static string With(this HttpRequest request, params ReadOnlySpan<(string Name, string? Value)> changes)
    {
        var failed = request.HttpContext.Features.Get<IStatusCodeReExecuteFeature>();
        var query = QueryHelpers.ParseQuery(failed is null ? request.QueryString.Value : failed.OriginalQueryString);
        query.Remove("lang");
        foreach (var (name, value) in changes)
        {
            query[name] = value;
        }

        // A SAML message cannot be sent again.
        var path = new PathString(failed?.OriginalPath ?? request.Path.Value);
        return path.StartsWithSegments("/saml")
            ? "/" + QueryString.Create(query.Where(parameter => parameter.Key == "lang"))
            : PublicOrigin.LocalOrHome(path + QueryString.Create(query.Where(parameter => parameter.Value.Count > 0)));
    }

    public static string Applicant(string id) => $"/applicants/{Uri.EscapeDataString(id)}";

    /// <summary>Escaped, so that an address cannot add recipients or a body of its own.</summary>
    public static string Mail(string address) => $"mailto:{Uri.EscapeDataString(address).Replace("%40", "@")}";

    /// <summary>The parameter's value, or null if it is missing or blank.</summary>
    public static string? Parameter(this HttpRequest request, string name) =>
        request.Query[name].ToString().Trim() is { Length: > 0 } value ? value : null;
}
