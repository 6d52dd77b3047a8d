using System.Security.Claims;

namespace NyaWeb.SignIn;

/// <summary>A session as ASP.NET Core sees it. Every claim is made here, from our own model.</summary>
internal sealed class SessionIdentity : ClaimsIdentity
{
    public SessionIdentity(LiveSession live)
        : base(SessionHandler.Name)
    {
        Live = live;
        var session = live.Session;

        // The issuer is part of the name: two IdPs may well use the same user id.
        Add(ClaimTypes.NameIdentifier, $"{session.Idp.EntityId} {session.User.UserId}");
        foreach (var role in session.Access.Roles)
        {
            Add(ClaimTypes.Role, role);
        }
    }

    public LiveSession Live { get; }

    // A claim that does not name its identity would be copied.
    private void Add(string type, string value) => AddClaim(new Claim(type, value, null, null, null, this));
}
