using Microsoft.AspNetCore.Authentication;

namespace NyaWeb.SignIn;

internal static class SignInRegistration
{
    public static void AddSignIn(this WebApplicationBuilder builder)
    {
        builder
            .Services.AddSingleton<SessionStore>()
            .AddSingleton<SessionCookie>()
            .AddSingleton<UniversityCookie>()
            .AddSingleton<OwnPage>()
            .AddSingleton<SessionJudge>()
            .AddSingleton<Discovery>()
            .AddSingleton<UniversityIdpCoverage>()
            .AddSingleton<SessionFactory>()
            .AddSingleton<SignInFlow>()
            .AddSingleton<SignOutFlow>();
        builder
            .Services.AddAuthentication(SessionHandler.Name)
            .AddScheme<AuthenticationSchemeOptions, SessionHandler>(SessionHandler.Name, null);
    }
}
