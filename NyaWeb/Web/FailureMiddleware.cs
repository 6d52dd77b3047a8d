using System.Security.Cryptography;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Settings;
using NyaWeb.SignIn;
using NyaWeb.Storage;
using SQLitePCL;
using StackExchange.Redis;

namespace NyaWeb.Web;

/// <summary>The one place where a failed request gets its status and reference, and is logged, audited and counted.</summary>
internal sealed partial class FailureMiddleware(
    RequestDelegate next,
    ILogger<FailureMiddleware> log,
    RefusalAudit audit,
    Metrics metrics,
    SnapshotHealth snapshot
)
{
    public async Task InvokeAsync(HttpContext context)
    {
        var response = context.Response;
        try
        {
            await next(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            if (!response.HasStarted)
            {
                response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            }

            return;
        }
        catch (Exception e) when (!response.HasStarted)
        {
            response.Clear();
            response.StatusCode = StatusOf(e);
            Record(context, e);
            return;
        }

        var isErrorPage = context.Features.Get<Failure>() is not null;
        if (IsBareRefusal(response) && !isErrorPage)
        {
            Record(context, exception: null);
        }
    }

    /// <summary>A page that has rendered its own 400 has content. A 401 is the API's ordinary "signed out".</summary>
    private static bool IsBareRefusal(HttpResponse response)
    {
        var isRefusal = response.StatusCode is >= 400 and not StatusCodes.Status401Unauthorized;
        return isRefusal && !response.HasStarted && response.ContentType is null;
    }

    private static int StatusOf(Exception exception) =>
        exception switch
        {
            SamlRefusalException refusal => StatusOf(refusal.Cause),
            AccessWithdrawnException => StatusCodes.Status403Forbidden,
            BadHttpRequestException bad => bad.StatusCode,
            StoreUnavailableException or SnapshotUnavailableException => StatusCodes.Status503ServiceUnavailable,
            MetadataUnavailableException or RedisException or RedisTimeoutException =>
                StatusCodes.Status503ServiceUnavailable,

            // The session store wraps its own SQLite errors, so this one comes from an unreadable or damaged snapshot.
            SqliteException { SqliteErrorCode: raw.SQLITE_IOERR or raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB } =>
                StatusCodes.Status503ServiceUnavailable,

            // Data protection wraps a failure to read its keys from Redis.
            { InnerException: { } cause } => StatusOf(cause),
            _ => StatusCodes.Status500InternalServerError,
        };

    private static int StatusOf(RefusalCause cause) =>
        cause switch
        {
            RefusalCause.TooLarge => StatusCodes.Status413PayloadTooLarge,
            RefusalCause.IdentityProviderError or RefusalCause.NoUserId => StatusCodes.Status403Forbidden,
            RefusalCause.MfaRequired or RefusalCause.AssuranceTooLow => StatusCodes.Status403Forbidden,
            _ => StatusCodes.Status400BadRequest,
        };

    private void Record(HttpContext context, Exception? exception)
    {
        var reference = RandomNumberGenerator.GetHexString(10);
        var failure = new Failure(context.Response.StatusCode, reference, context.GetEndpoint(), exception);
        context.Features.Set(failure);

        var route = context.Route();
        Log(failure, route);
        Count(failure, route);
        audit.Record(failure, route, context.GetRouteValue("id") as string, context.User.SignedIn()?.Session);
        if (exception is SqliteException)
        {
            snapshot.CheckAgain();
        }
    }

    private void Log(Failure failure, string route) =>
        LogRefusal(
            failure.Status >= 500 ? LogLevel.Error : LogLevel.Warning,
            failure.IsBug ? failure.Exception : null,
            route,
            failure.Status,
            failure.Cause,
            failure.Reference,
            failure.Exception is null ? null : Printable.Causes(failure.Exception),
            failure.Refusal?.IdentityProvider?.EntityId
        );

    [LoggerMessage("Refused {Route} with {StatusCode} as {Cause}, reference {Reference}: {Detail} {IdentityProvider}")]
    private partial void LogRefusal(
        LogLevel level,
        Exception? exception,
        string route,
        int statusCode,
        string cause,
        string reference,
        string? detail,
        string? identityProvider
    );

    private void Count(Failure failure, string route)
    {
        metrics.CountRefusal(failure.Cause);
        if (route == SamlSettings.AcsPath)
        {
            metrics.CountLogin("refused");
        }
    }
}
