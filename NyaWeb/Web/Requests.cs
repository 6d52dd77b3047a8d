namespace NyaWeb.Web;

internal static class Requests
{
    /// <summary>
    /// For the routes that are not pages. Having the framework inject parameters would compile a binder for each
    /// route during the start.
    /// </summary>
    public static T Service<T>(this HttpContext context)
        where T : notnull => context.RequestServices.GetRequiredService<T>();

    /// <summary>The pattern of the route that was asked for, such as <c>/applicants/{id}</c>, also on an error page.</summary>
    public static string Route(this HttpContext context)
    {
        var endpoint = context.Features.Get<Failure>()?.Endpoint ?? context.GetEndpoint();
        var pattern = (endpoint as RouteEndpoint)?.RoutePattern.RawText;
        if (pattern is null)
        {
            return "(none)";
        }

        return pattern.StartsWith('/') ? pattern : $"/{pattern}";
    }
}
