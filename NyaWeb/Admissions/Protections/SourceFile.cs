namespace NyaWeb.Admissions.Protections;

/// <summary>A file that is being imported, as the <see cref="Ledger"/> knows it.</summary>
/// <param name="Name">What a message calls it.</param>
/// <param name="ContentId">The same for the same bytes.</param>
internal sealed record SourceFile(string Name, string ContentId, DateTimeOffset Modified)
{
    /// <summary>The reports that together stand for this file. Empty for an export's.</summary>
    public IReadOnlyList<SourceFile> Parts { get; init; } = [];
}
