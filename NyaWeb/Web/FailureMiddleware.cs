using System.Security.Cryptography;
using NyaWeb.Admissions;
using NyaWeb.Audit;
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
            BadHttpRequestException bad => bad.StatusCode,
            StoreUnavailableException or SnapshotUnavailableException => StatusCodes.Status503ServiceUnavailable,
            RedisException or RedisTimeoutException => StatusCodes.Status503ServiceUnavailable,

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
        Audit(failure, route, context.User.SignedIn()?.Session);
    }

    private void Log(Failure failure, string route) =>
        log.Write(
            failure.Status >= 500 ? LogEventLevel.Error : LogEventLevel.Warning,
            failure.Status == StatusCodes.Status500InternalServerError ? failure.Exception : null,
            "Refused {Route} with {StatusCode} as {Cause}, reference {Reference}: {Detail} {IdentityProvider}",
            route,
            failure.Status,
            failure.Cause,
            failure.Reference,
            failure.Exception?.Message,
            failure.Refusal?.IdentityProvider?.EntityId
        );

    private void Count(Failure failure, string route)
    {
        metrics.CountRefusal(failure.Cause);
        if (route == SamlSettings.AcsPath)
        {
            metrics.CountLogin("refused");
        }
    }

    /// <summary>What an anonymous passer-by gets wrong is not audited: that could fill the disk.</summary>
    private void Audit(Failure failure, string route, Session? session)
    {
        var idp = failure.Refusal?.IdentityProvider?.EntityId;
        var isKnownRoute = failure.Endpoint?.Metadata.GetMetadata<UnknownRoute>() is null;
        var isAttributable = idp is not null || (session is not null && isKnownRoute);
        if (failure.Status >= 500 || !isAttributable)
        {
            return;
        }

        var actor = new Actor(session?.User.UserId, idp ?? session?.Idp.EntityId, session?.Access.University);
        audit.Write(
            "refused",
            actor,
            new
            {
                Route = route,
                failure.Status,
                failure.Cause,
                failure.Reference,
            }
        );
    }
}
