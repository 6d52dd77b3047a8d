namespace NyaWeb.Access;

/// <summary>The role ids of §2.2.1. Each is also the name of the policy that demands it.</summary>
internal static class Roles
{
    public const string Base = "base";
    public const string Department = "department";

    public static IReadOnlyList<string> All { get; } = [Base, Department];
}
