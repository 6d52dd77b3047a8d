using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc;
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
        WriteAsync(context, Me.Of(context.User.Session()), ApiJson.Default.Me);

    private static Task ShowTimeAsync(HttpContext context, TimeProvider time) =>
        WriteAsync(context, SessionTime.Of(context.User.SignedIn()!, time), ApiJson.Default.SessionTime);

    private static Task RefuseAsync(HttpContext context)
    {
        var isGet = HttpMethods.IsGet(context.Request.Method);
        context.Response.StatusCode = isGet ? StatusCodes.Status404NotFound : StatusCodes.Status405MethodNotAllowed;
        return Task.CompletedTask;
    }

    /// <summary>With its length known, the answer leaves in one packet.</summary>
    private static Task WriteAsync<T>(HttpContext context, T value, JsonTypeInfo<T> type)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(value, type);
        context.Response.ContentType = "application/json; charset=utf-8";
        context.Response.ContentLength = json.Length;
        return context.Response.Body.WriteAsync(json).AsTask();
    }
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Me))]
[JsonSerializable(typeof(SessionTime))]
internal sealed partial class ApiJson : JsonSerializerContext;
