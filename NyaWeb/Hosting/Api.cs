using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NyaWeb.Access;
using NyaWeb.Sessions;

namespace NyaWeb.Hosting;

internal sealed record Me(
    string UserId,
    string DisplayName,
    string IdentityProvider,
    IReadOnlyList<string> Roles,
    string? University,
    IReadOnlyList<string> Departments,
    IReadOnlyList<IgnoredValue> Ignored);

/// <param name="CanExtend">False when it is the session's whole lifetime that runs out, not its idle time.</param>
internal sealed record SessionTime(int SecondsLeft, bool CanExtend)
{
    public static SessionTime Of(SessionIdentity identity, TimeProvider time) =>
        new((int)(identity.Expires - time.GetUtcNow()).TotalSeconds, identity.Session.Ends - identity.Expires > TimeSpan.FromMinutes(1));
}

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Me))]
[JsonSerializable(typeof(SessionTime))]
internal sealed partial class ApiJson : JsonSerializerContext;

internal static class Api
{
    public static void MapApi(this WebApplication app)
    {
        var time = app.Services.GetRequiredService<TimeProvider>();
        app.MapGet("/api/me", context =>
        {
            var (user, idp, _, access, _) = context.User.Session();
            return WriteAsync(context, new(user.UserId, user.DisplayName, idp.EntityId, access.Roles, access.University, access.Departments, access.Ignored()), ApiJson.Default.Me);
        });

        // Asking how long is left must not prolong it.
        app.MapGet("/api/session", context => WriteAsync(context, SessionTime.Of(context.User.SignedIn()!, time), ApiJson.Default.SessionTime))
            .WithMetadata(new PassiveEndpoint());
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
