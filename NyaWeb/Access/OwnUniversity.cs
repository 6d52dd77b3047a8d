namespace NyaWeb.Access;

/// <summary>
/// Proof that the user has a role at a university (§2.1.2). Every query for one university takes one, and only the
/// session's model gives one, so no request parameter can choose the university.
/// </summary>
internal sealed class OwnUniversity
{
    private OwnUniversity(string code, IReadOnlyList<string> departments)
    {
        Code = code;
        Departments = departments;
    }

    public string Code { get; }

    /// <summary>The user's departments. They narrow the choices on the page, and are not access control (§2.1.3).</summary>
    public IReadOnlyList<string> Departments { get; }

    /// <param name="role">The one that the page demands.</param>
    public static OwnUniversity Of(AccessModel access, string role)
    {
        if (access.University is null || !access.Roles.Contains(role))
        {
            throw new InvalidOperationException($"The session lacks the role {role}.");
        }

        return new OwnUniversity(access.University, access.Departments);
    }
}
