using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Protections;

/// <param name="Ids">The one in the newest data first. An export may have given the person other ids before.</param>
/// <param name="Number">All 12 characters. Null if it is not known.</param>
/// <param name="IdKey">The fingerprint of the key that made the id. Null for an export's id.</param>
internal sealed record KnownApplicant(IReadOnlyList<string> Ids, string? Number, string? IdKey)
{
    public string Id => Ids[0];
}

/// <summary>Finds whom an operator means by an id or an identity number, in all that the node has stored.</summary>
internal sealed class ApplicantFinder(SnapshotStore snapshots, string? idKeyPath, DateOnly today)
{
    private ProtectList List => field ??= new ProtectList(snapshots, idKeyPath);

    private string[] Paths => [snapshots.Path, snapshots.PreviousPath, snapshots.UndonePath, snapshots.RestoredPath];

    private Catalog? Newest => Paths.Select(SnapshotFile.CatalogOrNull).FirstOrDefault(catalog => catalog is not null);

    /// <summary>Null for an id that is stored nowhere.</summary>
    public KnownApplicant? ById(string id)
    {
        var numbers = InEverySnapshot("SELECT coalesce(identity_number, '') FROM applicants WHERE id = ?1", id);
        var isStored = numbers.Count > 0 || InEverySnapshot("SELECT id FROM leavers WHERE id = ?1", id).Count > 0;
        if (!isStored && List.Find(id) is null)
        {
            return null;
        }

        // Someone with a faulty number in a report has their id in its place. That id ends when the number is corrected.
        return numbers.Contains(id)
            ? new([id], null, null)
            : new([id], numbers.Find(number => number != ""), KeyOf(id));
    }

    /// <summary>An id that another node has made for someone who has not applied. Null if it cannot be one.</summary>
    public KnownApplicant? ByIdFromElsewhere(string id) => KeyOf(id) is { } key ? new([id], null, key) : null;

    /// <summary>The ids of those whom a report gives only a date of birth or a faulty number, with this number's date.</summary>
    public List<string> WithFaultyNumberLike(string number)
    {
        const string Sql = "SELECT id FROM applicants WHERE instr(replace(faulty_number, '-', ''), ?1) > 0";
        return SnapshotFile.ReadOrNull(snapshots.Path, db => db.Texts(Sql, number[2..8])) ?? [];
    }

    /// <summary>With ids from reports, this also finds someone who is protected or has not applied.</summary>
    /// <returns>Null if the data is from an export, and does not have the number.</returns>
    /// <exception cref="SnapshotChangeException">The number fits 2 people, or the key that it needs is missing.</exception>
    public KnownApplicant? ByNumber(IdentityNumber written)
    {
        var key = Newest?.Reports?.IdKey;
        if (key is not null && key != List.Key.Fingerprint)
        {
            throw new SnapshotChangeException(
                $"{List.Key.Path} is missing, or is not the key that made the applicants' ids. Give the applicant's id, or run this on the node that imports."
            );
        }

        string[] meanings = [written.Twelve(today.Year), (written with { IsOverHundred = true }).Twelve(today.Year)];
        var found = meanings.Distinct().Select(number => new KnownApplicant(IdsOf(number, key), number, key));
        return found.Where(person => person.Ids.Count > 0).ToList() switch
        {
            [var only] => only,
            [] => key is null ? null : new([List.Key.IdOf(meanings[0])], meanings[0], key),
            _ => throw new SnapshotChangeException(
                "2 applicants have that number, in different centuries. Give all 12 digits."
            ),
        };
    }

    private string? KeyOf(string id) => IdKey.CouldHaveMade(id) ? Newest?.Reports?.IdKey : null;

    private List<string> IdsOf(string number, string? key)
    {
        var made = key is null ? null : ById(List.Key.IdOf(number));
        var stored = InEverySnapshot("SELECT id FROM applicants WHERE identity_number = ?1", number);
        var listed = key is null ? List.WithNumber(number).Reverse().Select(entry => entry.Id) : [];
        string[] all = [.. made?.Ids ?? [], .. stored, .. listed];
        bool IsServed(string id) => snapshots.Catalog.HiddenByOperator.Contains(id);
        return [.. all.Distinct().OrderByDescending(IsServed)];
    }

    /// <summary>A snapshot that cannot be read, or is too old to have the table, gives nothing.</summary>
    private List<string> InEverySnapshot(string sql, string value) =>
        [.. Paths.SelectMany(path => SnapshotFile.ReadOrNull(path, db => db.Texts(sql, value)) ?? [])];
}
