using NyaWeb.Settings;

namespace NyaWeb.Access;

/// <param name="Id">As §2.2.1 spells it. It is also the name of the policy that demands the role.</param>
/// <param name="Misspellings">What people write when they mean the id. These give advice, never the role.</param>
internal sealed record Role(string Id, Bilingual Label, Bilingual Description, IReadOnlyList<string> Misspellings);

/// <summary>The roles that NyaWeb offers. Policies, labels, corrections and release rules all come from this table.</summary>
internal static class Roles
{
    public const string Base = "base";
    public const string Department = "department";

    public static IReadOnlyList<Role> All { get; } =
    [
        new(
            Base,
            Label: new("Basanvändare", "Base user"),
            Description: new(
                "Ser information, anmälningar, meriter och dokument för alla sökande.",
                "Sees the details, applications, merits and documents of any applicant."
            ),
            Misspellings: ["bas", "basanvändare"]
        ),
        new(
            Department,
            Label: new("Institutionsanvändare - utdata", "Department user - reports"),
            Description: new(
                "Skapar listor och statistik för det egna lärosätets anmälningsalternativ.",
                "Makes lists and statistics for the offerings of their own university."
            ),
            Misspellings: ["departments", "departement", "institution", "institutionsanvändare"]
        ),
    ];

    public static IReadOnlyList<string> Ids { get; } = [.. All.Select(role => role.Id)];

    /// <summary>In the user's language. A session from a later release may have a role that is known only by its id.</summary>
    public static string LabelOf(string id) => All.FirstOrDefault(role => role.Id == id)?.Label.ToString() ?? id;

    /// <summary>Whether the value is for a role that NyA has, but that this service does not offer.</summary>
    public static bool IsNotOffered(Verdict verdict) =>
        verdict.Reason == Reasons.UnknownRole
        && Gmai.Fold(verdict.Value)[Gmai.Prefix.Length..].Split(':', ';')[0] == "department_assessment";
}
