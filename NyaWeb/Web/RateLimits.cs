using System.Net;
using System.Net.Sockets;
using System.Security.Claims;
using System.Threading.RateLimiting;
using NyaWeb.Settings;
using IPNetwork = System.Net.IPNetwork;

namespace NyaWeb.Web;

/// <summary>Limits for each node: by address on the public routes, and by user wherever personal data is shown.</summary>
internal sealed record RateLimits(
    bool Enabled,
    int PublicPerMinute,
    int UserPerMinute,
    IReadOnlyList<IPNetwork> TrustedProxies
)
{
    public const string ByAddress = "address";
    public const string ByUser = "user";

    public static RateLimits From(IConfiguration configuration)
    {
        var limits = configuration.GetSection("RateLimits");
        var proxies = limits.GetSection("TrustedProxies");
        return new RateLimits(
            limits.GetSection("Enabled").Flag(true),
            limits.GetSection("PublicPerMinute").Count(3000),
            limits.GetSection("UserPerMinute").Count(240),
            [.. proxies.Words().Select(word => ParseNetwork(word, proxies))]
        );
    }

    public RateLimitPartition<string> ForAddress(HttpContext context) =>
        Window($"address {Network(context.Connection.RemoteIpAddress)}", PublicPerMinute);

    public RateLimitPartition<string> ForUser(HttpContext context)
    {
        var user = context.User.FindFirstValue(ClaimTypes.NameIdentifier);
        return user is null ? ForAddress(context) : Window($"user {user}", UserPerMinute);
    }

    private RateLimitPartition<string> Window(string key, int perMinute)
    {
        if (!Enabled)
        {
            return RateLimitPartition.GetNoLimiter("");
        }

        return RateLimitPartition.GetFixedWindowLimiter(key, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = perMinute,
            Window = TimeSpan.FromMinutes(1),
        });
    }

    private static IPNetwork ParseNetwork(string word, IConfigurationSection setting)
    {
        if (IPNetwork.TryParse(word, out var network))
        {
            return network;
        }

        // The parser would take a bare number for an address.
        if (word.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(word, out var address))
        {
            return new IPNetwork(address, prefixLength: address.GetAddressBytes().Length * 8);
        }

        throw setting.Wrong($"must be addresses or networks such as 10.0.0.0/8, not '{word}'.");
    }

    /// <summary>One IPv6 host has a whole /64 to pick addresses from.</summary>
    private static string Network(IPAddress? address) =>
        address switch
        {
            { IsIPv4MappedToIPv6: true } => address.MapToIPv4().ToString(),
            { AddressFamily: AddressFamily.InterNetworkV6 } => Convert.ToHexString(address.GetAddressBytes(), 0, 8),
            _ => $"{address}",
        };
}
