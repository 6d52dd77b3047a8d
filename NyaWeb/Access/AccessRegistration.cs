namespace NyaWeb.Access;

internal static class AccessRegistration
{
    /// <summary>Everything needs sign-in unless it is marked public. The roles are independent (§2.1.1).</summary>
    public static void AddAccess(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSingleton(IssuerTrust.From(builder.Configuration))
            .AddSingleton(BlockList.From(builder.Configuration));
        var policies = builder.Services.AddAuthorizationBuilder();
        policies.AddFallbackPolicy("signed-in", policy => policy.RequireAuthenticatedUser());
        foreach (var role in Roles.Ids)
        {
            policies.AddPolicy(role, policy => policy.RequireRole(role));
        }
    }
}
