using System.Security.Claims;

namespace NyaWeb.SignIn;

/// <summary>A session as ASP.NET Core sees it. Every claim is made here, from our own model.</summary>
/// <remarks>The issuer is part of the name: two IdPs may well use the same user id.</remarks>
internal sealed class SessionIdentity(LiveSession live)
    : ClaimsIdentity(
        [
            new(ClaimTypes.NameIdentifier, $"{live.Session.Idp.EntityId} {live.Session.User.UserId}"),
            .. live.Session.Access.Roles.Select(role => new Claim(ClaimTypes.Role, role)),
        ],
        SessionHandler.Name
    )
{
    public LiveSession Live => live;
}

internal static class PrincipalExtensions
{
    public static LiveSession? SignedIn(this ClaimsPrincipal user) => (user.Identity as SessionIdentity)?.Live;

    /// <summary>For code behind a policy, where there always is one.</summary>
    public static Session Session(this ClaimsPrincipal user) =>
        user.SignedIn()?.Session ?? throw new InvalidOperationException("Nobody is signed in.");
}
