namespace NyaWeb.Access;

/// <summary>
/// Proof that the user may make lists and statistics for a university (§2.1.2). Every such query takes one, and
/// only a model with the department role gives one, so no request parameter can choose the university.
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

    public static OwnUniversity Of(AccessModel access)
    {
        if (access.University is null || !access.Roles.Contains(Roles.Department))
        {
            throw new InvalidOperationException("The session lacks the department role.");
        }

        return new OwnUniversity(access.University, access.Departments);
    }
}
