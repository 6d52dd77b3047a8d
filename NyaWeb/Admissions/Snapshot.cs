using Microsoft.Data.Sqlite;

namespace NyaWeb.Admissions;

/// <summary>One request's view: a single connection, so that all its queries see the same snapshot.</summary>
internal sealed class Snapshot(Snapshots snapshots) : IDisposable
{
    private SqliteConnection? _connection;

    public SqliteConnection Db => _connection ??= snapshots.Open();

    public Catalog Catalog => field ??= snapshots.CatalogOf(Db);

    public void Dispose() => _connection?.Dispose();
}
