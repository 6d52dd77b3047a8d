using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Protections;

/// <summary>
/// Those whom the operator hides with <c>NyaWeb protect</c>. They are hidden in all data, whatever its date, so the list
/// is kept apart from the <see cref="Ledger"/>. Change it only while the snapshot is locked.
/// </summary>
internal sealed class ProtectList
{
    private readonly SnapshotStore _snapshots;
    private readonly string? _idKeyPath;
    private readonly Dictionary<string, ListedId> _entries = [];
    private bool _isChanged;

    /// <param name="idKeyPath">The file that <c>Admissions:IdKey</c> names, if any.</param>
    /// <exception cref="SnapshotChangeException">The list cannot be read.</exception>
    public ProtectList(SnapshotStore snapshots, string? idKeyPath)
    {
        (_snapshots, _idKeyPath) = (snapshots, idKeyPath);
        var served = snapshots.Catalog;
        var stored = ProtectListFile.Read(snapshots);
        _isChanged = stored.RemoveAll(entry => entry.IsRemoved && !served.HiddenByOperator.Contains(entry.Id)) > 0;
        stored.ForEach(entry => _entries[entry.Id] = entry);

        // The file may be lost or from an older back-up, or the snapshot may come from another node.
        foreach (var id in served.HiddenByOperator)
        {
            _isChanged |= _entries.TryAdd(id, new ListedId(id, served.Imported!.Value));
        }
    }

    public IEnumerable<ListedId> Entries => _entries.Values.Where(entry => !entry.IsRemoved);

    public IdKey Key => field ??= IdKey.Load(_idKeyPath, _snapshots.IdKeyPath);

    /// <summary>Is made at the first look-up by number, so that a site with no such entries needs no key.</summary>
    private ILookup<string, ListedId> ByNumber => field ??= IndexNumbers();

    public ListedId? Find(string id) => _entries.GetValueOrDefault(id) is { IsRemoved: false } entry ? entry : null;

    /// <param name="number">All 12 characters.</param>
    /// <exception cref="SnapshotChangeException">The key that the list was made with is missing.</exception>
    public IEnumerable<ListedId> WithNumber(string number) => ByNumber.Count == 0 ? [] : ByNumber[Key.IdOf(number)];

    /// <summary>Whether the applicant is on the list. If they are there under another id, this id is added too.</summary>
    /// <inheritdoc cref="WithNumber"/>
    public bool Hides(string id, string? number)
    {
        if (Find(id) is null && number is not null && WithNumber(number).FirstOrDefault() is { } known)
        {
            Add(known with { Id = id });
        }

        return Find(id) is not null;
    }

    /// <summary>The ids of those on the list whom a snapshot names.</summary>
    /// <inheritdoc cref="WithNumber"/>
    public List<string> NamedIn(SqliteConnection snapshot)
    {
        if (!Entries.Any())
        {
            return [];
        }

        // If the snapshot's ids are made with the list's key, they are enough. So a node that only installs needs no key.
        var snapshotKey = Catalog.Read(snapshot).Reports?.IdKey;
        var areIdsEnough = Entries.All(entry =>
            entry.Number is null || entry.Number == new KeyedNumber(entry.Id, snapshotKey ?? "")
        );
        const string Named = "SELECT id, identity_number FROM applicants WHERE identity_number NOT NULL";
        var named = snapshot.Query(Named, row => (Id: row.Text(), Number: areIdsEnough ? null : row.Text()));
        return [.. named.Where(one => Hides(one.Id, one.Number)).Select(one => one.Id)];
    }

    /// <summary>
    /// Why new data may name someone on the list after all. Null unless it lacks a hidden id whose number is not known.
    /// </summary>
    public string? WhyUnsureOf(Catalog after, string path)
    {
        var missing = _snapshots
            .Catalog.HiddenByOperator.Except(after.HiddenByOperator)
            .Where(id => Find(id) is { Number: null } && !SnapshotFile.Read(path, db => SnapshotFile.HasAll(db, [id])))
            .ToList();
        return missing.Count == 0
            ? null
            : $"'NyaWeb protect' hides {string.Join(", ", missing)}, whom this data lacks. Their identity number is not known, so they may be in it under a new id. If so, stop the site first, and protect them again afterwards.";
    }

    /// <summary>An id that is on the list already keeps its date.</summary>
    public void Add(ListedId entry)
    {
        var known = Find(entry.Id) ?? entry;
        _entries[entry.Id] = known with { Number = entry.Number ?? known.Number };
        _isChanged = true;
    }

    /// <summary>Removes the id, and the same person's other ids. Returns all of them.</summary>
    public List<string> Remove(string id)
    {
        var number = Find(id)?.Number;
        var removed = Entries.Where(entry => entry.Id == id || (number is not null && entry.Number == number)).ToList();
        removed.ForEach(entry => _entries[entry.Id] = new ListedId(entry.Id, entry.Added, IsRemoved: true));
        _isChanged |= removed.Count > 0;
        return removed.ConvertAll(entry => entry.Id);
    }

    public void Save()
    {
        if (_isChanged)
        {
            ProtectListFile.Write(_snapshots, [.. _entries.Values]);
        }
    }

    private ILookup<string, ListedId> IndexNumbers()
    {
        var withNumber = Entries.Where(entry => entry.Number is not null).ToList();
        var lost = withNumber.Where(entry => entry.Number!.Key != Key.Fingerprint).Select(entry => entry.Id).ToList();
        return lost.Count == 0
            ? withNumber.ToLookup(entry => entry.Number!.Id)
            : throw new SnapshotChangeException(
                $"{Key.Path} is missing, or is not the key that 'NyaWeb protect' used. Without it, these applicants cannot be found under a new id: {string.Join(", ", lost)}.\nRestore the key. If it is lost, stop the site, and run 'NyaWeb protect --remove ID' for each. Then import, protect each again by identity number, and start the site."
            );
    }
}
