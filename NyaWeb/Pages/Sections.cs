using NyaWeb.Access;
using NyaWeb.Settings;

namespace NyaWeb.Pages;

internal sealed record MenuItem(string Path, Bilingual Text);

/// <summary>A folder of pages that open only for one role, and may read admissions data.</summary>
internal sealed record Section(string Folder, string Role, params MenuItem[] Menu);

/// <summary>Gives each role its pages. The guards and the menu both follow from this table.</summary>
internal static class Sections
{
    public static IReadOnlyList<Section> All { get; } =
    [
        new("/Applicants", Roles.Base, new MenuItem("/applicants", new("Sökande", "Applicants"))),
        new(
            "/Reports",
            Roles.Department,
            new MenuItem("/lists", new("Listor", "Lists")),
            new MenuItem("/statistics", new("Statistik", "Statistics"))
        ),
    ];
}
