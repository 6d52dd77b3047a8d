namespace NyaWeb.Access;

internal static class AccessRegistration
{
    /// <summary>Everything needs sign-in unless it is marked public. The roles are independent (§2.1.1).</summary>
    public static void AddAccess(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSingleton(IssuerTrust.From(builder.Configuration))
            .AddSingleton(BlockList.From(builder.Configuration));
        builder
            .Services.AddAuthorizationBuilder()
            .AddFallbackPolicy("signed-in", policy => policy.RequireAuthenticatedUser())
            .AddPolicy(Roles.Base, policy => policy.RequireRole(Roles.Base))
            .AddPolicy(Roles.Department, policy => policy.RequireRole(Roles.Department));
    }
}
