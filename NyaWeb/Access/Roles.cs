namespace NyaWeb.Access;

/// <summary>The role ids of §2.2.1. Each is also the name of the policy that demands it.</summary>
internal static class Roles
{
    public const string Base = "base";
    public const string Department = "department";

    public static IReadOnlyList<string> All { get; } = [Base, Department];

    /// <summary>Whether the value is for a role that NyA has, but that this service does not offer.</summary>
    public static bool IsNotOffered(Verdict verdict) =>
        verdict.Reason == Reasons.UnknownRole
        && Gmai.Fold(verdict.Value)[Gmai.Prefix.Length..].Split(':', ';')[0] == "department_assessment";
}
