using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

/// <summary>
/// <c>/api</c>. It is guarded as the pages are, but answers 401 where a page would redirect, and has no error pages.
/// </summary>
internal static class Api
{
    private const string Root = "/api";

    public static bool IsApi(this HttpRequest request) => request.Path.StartsWithSegments(Root);

    public static void MapApi(this WebApplication app)
    {
        var time = app.Services.GetRequiredService<TimeProvider>();
        var api = app.MapGroup(Root).DisableCookieRedirect().WithMetadata(new SkipStatusCodePagesAttribute());
        api.MapGet("/me", ShowMeAsync);

        // Asking how long is left must not prolong it.
        api.MapGet("/session", context => ShowTimeAsync(context, time)).WithMetadata(new NotActivity());
        api.MapFallback("/{**unknown}", RefuseAsync).WithMetadata(new UnknownRoute(), new NotActivity());
    }

    private static Task ShowMeAsync(HttpContext context) =>
        context.Response.WriteAsJsonAsync(Me.Of(context.User.Session()), ApiJson.Default.Me);

    private static Task ShowTimeAsync(HttpContext context, TimeProvider time)
    {
        var live = context.User.SignedIn()!;
        context.Response.Headers["Session-User"] = live.Session.UserMark();
        context.Response.Headers["Session-University"] = live.Session.UniversityMark();
        context.Response.Headers["Data-Edition"] = context.Service<SnapshotStore>().Catalog.Edition;
        return context.Response.WriteAsJsonAsync(SessionTime.Of(live, time), ApiJson.Default.SessionTime);
    }

    private static Task RefuseAsync(HttpContext context)
    {
        var isGet = HttpMethods.IsGet(context.Request.Method);
        context.Response.StatusCode = isGet ? StatusCodes.Status404NotFound : StatusCodes.Status405MethodNotAllowed;
        return Task.CompletedTask;
    }
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Me))]
[JsonSerializable(typeof(SessionTime))]
internal sealed partial class ApiJson : JsonSerializerContext;
