using Microsoft.Data.Sqlite;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>One request's view: a single connection, so that all its queries see the same snapshot.</summary>
internal sealed class SnapshotReader(SnapshotStore snapshots, SnapshotPool pool) : IDisposable
{
    private SnapshotPool.Lease? _lease;

    public SqliteConnection Db => (_lease ??= pool.Take()).Db;

    public Catalog Catalog => field ??= snapshots.CatalogOf(Db);

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _lease, null) is { } lease)
        {
            pool.Return(lease);
        }
    }
}
