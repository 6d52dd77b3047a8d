using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Import;

/// <summary>What the later stages of an import must know about the rows that have been read into a draft.</summary>
/// <param name="Id">Becomes the snapshot's. It is the same for the same files.</param>
/// <param name="Modified">When the files were last written, even if that is in the future.</param>
/// <param name="Applicants">The file that says who is protected.</param>
internal sealed record StagedData(
    string Id,
    DateTimeOffset Modified,
    SourceFile Applicants,
    ProtectedApplicants Protected
)
{
    /// <summary>Null for an export.</summary>
    public ReportOrigin? Reports { get; init; }
}
