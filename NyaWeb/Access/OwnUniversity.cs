using System.Security.Claims;
using NyaWeb.SignIn;

namespace NyaWeb.Access;

/// <summary>
/// Proof that the signed-in user may make lists and statistics for a university (§2.1.2). Every such query takes one,
/// and only a session with the department role gives one, so no request parameter can choose the university.
/// </summary>
internal sealed class OwnUniversity
{
    private OwnUniversity(string code, IReadOnlyList<string> departments) => (Code, Departments) = (code, departments);

    public string Code { get; }

    /// <summary>They narrow the choices on the page and are not access control (§2.1.3).</summary>
    public IReadOnlyList<string> Departments { get; }

    public static OwnUniversity Of(ClaimsPrincipal user) =>
        user.Session().Access is { University: { } code } access && access.Roles.Contains(Roles.Department)
            ? new(code, access.Departments)
            : throw new InvalidOperationException("The session lacks the department role.");
}
