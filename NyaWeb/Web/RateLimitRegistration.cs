using Microsoft.AspNetCore.HttpOverrides;

namespace NyaWeb.Web;

internal static class RateLimitRegistration
{
    public static void AddRateLimits(this WebApplicationBuilder builder)
    {
        var limits = RateLimits.From(builder.Configuration);
        builder
            .Services.AddSingleton(limits)
            .AddRateLimiter(options =>
            {
                options.AddPolicy(RateLimits.ByAddress, limits.ForAddress).AddPolicy(RateLimits.ByUser, limits.ForUser);
                options.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
                options.OnRejected = (rejected, _) =>
                {
                    rejected.HttpContext.Response.Headers.RetryAfter = "60";
                    return ValueTask.CompletedTask;
                };
            });
    }

    /// <summary>A forwarded address is believed only as far back as the hops are trusted proxies. Loopback is not trusted by itself.</summary>
    public static void UseRateLimits(this WebApplication app)
    {
        if (app.Services.GetRequiredService<RateLimits>().TrustedProxies is { Count: > 0 } proxies)
        {
            var forwarding = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor,
                ForwardLimit = null,
            };
            forwarding.KnownProxies.Clear();
            forwarding.KnownIPNetworks.Clear();
            proxies.ToList().ForEach(forwarding.KnownIPNetworks.Add);
            app.UseForwardedHeaders(forwarding);
        }

        app.UseRateLimiter();
    }
}
