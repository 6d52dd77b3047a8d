namespace NyaWeb.Access;

/// <summary>Why a value, or a part of it, did not count. The ids are public: <c>/api/me</c> returns them.</summary>
internal static class Reasons
{
    public const string WrongApplication = "wrong-application";
    public const string UnknownRole = "unknown-role";
    public const string MissingUniversity = "missing-university";
    public const string UnknownUniversity = "unknown-university";
    public const string IssuerNotTrusted = "issuer-not-trusted";
    public const string UnknownScope = "unknown-scope";
    public const string Malformed = "malformed";
    public const string UnknownDepartment = "unknown-department";
    public const string OtherUniversity = "other-university";

    /// <summary>This reason and the next describe a whole sign-in. They appear in the audit log and the metrics.</summary>
    public const string MissingAttribute = "missing-attribute";
    public const string NoNyaValues = "no-nya-values";

    /// <summary>
    /// Given only when pasted values are checked. At sign-in, such a value counts as another service's and is dropped.
    /// </summary>
    public const string WrongPrefix = "wrong-prefix";
}
