using System.Security.Claims;

namespace NyaWeb.Sessions;

/// <summary>A session as ASP.NET Core sees it. Every claim is made here, from our own model.</summary>
internal sealed class SessionIdentity : ClaimsIdentity
{
    /// <param name="id">The session's name in the store; empty until it has been stored.</param>
    public SessionIdentity(Session session, string id = "", DateTimeOffset expires = default)
        : base(SessionHandler.Name)
    {
        (Session, Id, Expires) = (session, id, expires);

        // The issuer is part of the name: two IdPs may well use the same user id.
        AddOwn(ClaimTypes.NameIdentifier, $"{session.Idp.EntityId} {session.User.UserId}");
        foreach (var role in session.Access.Roles)
        {
            AddOwn(ClaimTypes.Role, role);
        }
    }

    public Session Session { get; }

    public string Id { get; }

    /// <summary>When the session ends unless there is more activity.</summary>
    public DateTimeOffset Expires { get; }

    private void AddOwn(string type, string value) => AddClaim(new(type, value, null, null, null, this));
}

internal static class PrincipalExtensions
{
    public static SessionIdentity? SignedIn(this ClaimsPrincipal user) => user.Identity as SessionIdentity;

    /// <summary>For code behind a policy, where there always is one.</summary>
    public static Session Session(this ClaimsPrincipal user) => user.SignedIn()?.Session ?? throw new InvalidOperationException("Nobody is signed in.");
}
