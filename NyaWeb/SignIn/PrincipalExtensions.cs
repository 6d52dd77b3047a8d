using System.Security.Claims;
using NyaWeb.Audit;

namespace NyaWeb.SignIn;

internal static class PrincipalExtensions
{
    public static LiveSession? SignedIn(this ClaimsPrincipal user) => (user.Identity as SessionIdentity)?.Live;

    /// <summary>For code behind a policy, where there always is one.</summary>
    public static Session Session(this ClaimsPrincipal user) =>
        user.SignedIn()?.Session ?? throw new InvalidOperationException("Nobody is signed in.");

    public static Actor Actor(this ClaimsPrincipal user) => user.Session().AsActor();
}
