using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <param name="Applicant">The key in this snapshot.</param>
/// <param name="Person">Null for an applicant who is protected, or has left the export.</param>
/// <param name="Application">Null if it has left the export.</param>
/// <param name="History">It has no changes unless the query needs them.</param>
internal sealed record ListRow(
    int Applicant,
    Person? Person,
    Offering Offering,
    Application? Application,
    ApplicationHistory History
)
{
    /// <summary>Whether the applicant has left the export too, so that only an id is kept.</summary>
    public bool HasLeftTheExport { get; init; }

    /// <summary>The change that tells what the application was then: before the list's day, or else before its last change.</summary>
    public Change? ChangeFor(ListFilter filter) =>
        filter.IsAboutChanges ? History.FirstSince(filter.FirstDay) : History.Last;
}
