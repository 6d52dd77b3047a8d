using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NyaWeb.Access;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

internal sealed record Me(
    string UserId,
    string DisplayName,
    string IdentityProvider,
    IReadOnlyList<string> Roles,
    string? University,
    IReadOnlyList<string> Departments,
    IReadOnlyList<IgnoredValue> Ignored
)
{
    public static Me Of(Session session) =>
        new(
            session.User.UserId,
            session.User.DisplayName,
            session.Idp.EntityId,
            session.Access.Roles,
            session.Access.University,
            session.Access.Departments,
            session.Access.Ignored()
        );
}

/// <param name="CanExtend">False when it is the session's whole lifetime that runs out, not its idle time.</param>
internal sealed record SessionTime(int SecondsLeft, bool CanExtend)
{
    public static SessionTime Of(LiveSession live, TimeProvider time) =>
        new(
            (int)(live.Expires - time.GetUtcNow()).TotalSeconds,
            live.Session.Ends - live.Expires > TimeSpan.FromMinutes(1)
        );
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Me))]
[JsonSerializable(typeof(SessionTime))]
internal sealed partial class ApiJson : JsonSerializerContext;

/// <summary>
/// <c>/api</c>, a branch of its own: it has no language and no error pages, and answers 401 where a page would redirect.
/// Nothing in it runs without a session.
/// </summary>
internal static class Api
{
    public const string MePath = "/api/me";
    public const string SessionPath = "/api/session";

    public static void UseApi(this WebApplication app)
    {
        var (cookie, time) = (
            app.Services.GetRequiredService<SessionCookie>(),
            app.Services.GetRequiredService<TimeProvider>()
        );
        app.MapWhen(
            context => context.Request.Path.StartsWithSegments("/api"),
            api =>
                api.UseMiddleware<FailureMiddleware>()
                    .Run(async context =>
                    {
                        // Asking how long is left must not prolong it.
                        var path = context.Request.Path;
                        await (
                            await cookie.FindAsync(context, isActivity: path != SessionPath) switch
                            {
                                null => Refuse(context, StatusCodes.Status401Unauthorized),
                                _ when !HttpMethods.IsGet(context.Request.Method) => Refuse(
                                    context,
                                    StatusCodes.Status405MethodNotAllowed
                                ),
                                var live when path == MePath => WriteAsync(
                                    context,
                                    Me.Of(live.Session),
                                    ApiJson.Default.Me
                                ),
                                var live when path == SessionPath => WriteAsync(
                                    context,
                                    SessionTime.Of(live, time),
                                    ApiJson.Default.SessionTime
                                ),
                                _ => Refuse(context, StatusCodes.Status404NotFound),
                            }
                        );
                    })
        );
    }

    private static Task Refuse(HttpContext context, int status)
    {
        context.Response.StatusCode = status;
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
