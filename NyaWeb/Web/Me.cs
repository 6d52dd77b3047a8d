using NyaWeb.Access;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

internal sealed record Me(
    string UserId,
    string DisplayName,
    string IdentityProvider,
    IReadOnlyList<string> Roles,
    string? University,
    IReadOnlyList<string> Departments,
    IReadOnlyList<IgnoredValue> Ignored
)
{
    public static Me Of(Session session) =>
        new(
            session.User.UserId,
            session.User.DisplayName,
            session.Idp.EntityId,
            session.Access.Roles,
            session.Access.University,
            session.Access.Departments,
            session.Access.Ignored()
        );
}
