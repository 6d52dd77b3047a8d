using System.Security.Cryptography;
using NyaWeb.Admissions;
using NyaWeb.Audit;
using NyaWeb.Pages;
using NyaWeb.Saml;
using NyaWeb.SignIn;
using NyaWeb.Storage;
using Serilog.Events;
using StackExchange.Redis;

namespace NyaWeb.Web;

/// <summary>The one place where a failed request gets its status and reference, and is logged, audited and counted.</summary>
internal sealed class FailureMiddleware(RequestDelegate next, Serilog.ILogger log, AuditLog audit, Metrics metrics)
{
    public async Task InvokeAsync(HttpContext context)
    {
        Exception? exception = null;
        try
        {
            await next(context);
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            context.Response.StatusCode = context.Response.HasStarted
                ? context.Response.StatusCode
                : StatusCodes.Status499ClientClosedRequest;
            return;
        }
        catch (Exception e) when (!context.Response.HasStarted)
        {
            exception = e;
            context.Response.Clear();
            context.Response.StatusCode = StatusOf(e);
        }

        // A page that has rendered its own 400 has started its response. A 401 is the API's ordinary "signed out".
        if (
            context.Response
                is {
                    StatusCode: >= 400 and not StatusCodes.Status401Unauthorized and var status,
                    HasStarted: false,
                    ContentType: null
                }
            && (exception is not null || context.Features.Get<Failure>() is null)
        )
        {
            var failure = new Failure(status, RandomNumberGenerator.GetHexString(10), context.GetEndpoint(), exception);
            context.Features.Set(failure);
            Record(context, failure);
        }
    }

    private static int StatusOf(Exception exception) =>
        exception switch
        {
            SamlRefusalException { Cause: RefusalCause.TooLarge } => StatusCodes.Status413PayloadTooLarge,
            SamlRefusalException
            {
                Cause: RefusalCause.IdentityProviderError
                    or RefusalCause.NoUserId
                    or RefusalCause.MfaRequired
                    or RefusalCause.AssuranceTooLow
            } => StatusCodes.Status403Forbidden,
            SamlRefusalException => StatusCodes.Status400BadRequest,
            BadHttpRequestException bad => bad.StatusCode,
            StoreUnavailableException or SnapshotUnavailableException or RedisException or RedisTimeoutException =>
                StatusCodes.Status503ServiceUnavailable,

            // Data protection wraps a failure to read its keys from Redis.
            { InnerException: { } cause } => StatusOf(cause),
            _ => StatusCodes.Status500InternalServerError,
        };

    private void Record(HttpContext context, Failure failure)
    {
        var route = context.Route();
        var idp = failure.Refusal?.IdentityProvider?.EntityId;
        log.Write(
            failure.Status >= 500 ? LogEventLevel.Error : LogEventLevel.Warning,
            failure.Status == StatusCodes.Status500InternalServerError ? failure.Exception : null,
            "Refused {Route} with {StatusCode} as {Cause}, reference {Reference}: {Detail} {IdentityProvider}",
            route,
            failure.Status,
            failure.Cause,
            failure.Reference,
            failure.Exception?.Message,
            idp
        );
        metrics.CountRefusal(failure.Cause);
        if (route == SamlSettings.AcsPath)
        {
            metrics.CountLogin("refused");
        }

        // What an anonymous passer-by gets wrong is not audited: that could fill the disk.
        var session = context.User.SignedIn()?.Session;
        if (failure.Status < 500 && (idp is not null || (session is not null && route != PageRoutes.Unknown)))
        {
            var subject = new
            {
                Route = route,
                failure.Status,
                failure.Cause,
                failure.Reference,
            };
            audit.Write(
                "refused",
                session?.User.UserId,
                idp ?? session?.Idp.EntityId,
                session?.Access.University,
                subject
            );
        }
    }
}

internal static class ErrorPages
{
    public static void UseErrorPages(this WebApplication app)
    {
        app.UseStatusCodePagesWithReExecute("/error");
        app.UseMiddleware<FailureMiddleware>();
    }
}
