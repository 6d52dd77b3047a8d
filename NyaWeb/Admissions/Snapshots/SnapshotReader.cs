using Microsoft.Data.Sqlite;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>One request's view: a single connection, so that all its queries see the same snapshot.</summary>
internal sealed class SnapshotReader(SnapshotStore snapshots, SnapshotPool pool) : IDisposable
{
    private SnapshotPool.Lease? _lease;
    private bool _isUnlocked;
    private bool _isRendering;

    public SqliteConnection Db =>
        _isRendering
            ? throw new InvalidOperationException("A view may run no query. Read the data in the page's handler.")
            : Lease.Db;

    /// <summary>Identifies the open file. It differs even between files with the same id, and for an edited copy.</summary>
    public (string? Build, (DateTime, long) Stamp) File => (Catalog.Build, Lease.Stamp);

    public Catalog Catalog => field ??= snapshots.CatalogOf(Lease.Db);

    /// <summary>The edition of the data that this request has read. Null if it has read none.</summary>
    public string? Edition => _lease is null ? null : Catalog.Edition;

    private SnapshotPool.Lease Lease =>
        _lease ??= _isUnlocked
            ? pool.Take()
            : throw new InvalidOperationException(
                "A page may read admissions data only if it demands a role. See PageRoutes."
            );

    /// <summary>Lets this request read. Call it only when the user is known to have a role.</summary>
    public void Unlock() => _isUnlocked = true;

    /// <summary>From now on only the catalog can be read. So a page cannot show more than its handler has audited.</summary>
    public void BeginRendering() => _isRendering = true;

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _lease, null) is { } lease)
        {
            pool.Return(lease);
        }
    }
}
