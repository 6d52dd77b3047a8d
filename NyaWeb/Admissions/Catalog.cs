using NyaWeb.Access;

namespace NyaWeb.Admissions;

/// <summary>The small part of a snapshot that sign-in and every page need.</summary>
/// <param name="Imported">Null when there is no readable snapshot.</param>
internal sealed record Catalog(
    Organisations Organisations,
    IReadOnlyList<Round> Rounds,
    DateTimeOffset? Imported,
    bool IsDemo
)
{
    public static Catalog Empty { get; } = new(new Organisations([], []), [], Imported: null, IsDemo: false);

    /// <summary>What pasted values are judged against, on the page and by the command alike.</summary>
    public Organisations OrganisationsFor(IEnumerable<string> values) =>
        Imported is null ? Organisations.Assumed(values) : Organisations;
}
