using NyaWeb.Settings;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Storage;

public sealed class SqliteStateStoreTests : StateStoreContract, IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly SqliteStateStore _store;

    public SqliteStateStoreTests() => _store = new(new(_folder.Path), Clock);

    internal override IStateStore Store => _store;

    public void Dispose()
    {
        _store.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Add_WhileAnotherProcessHoldsTheLock_IsUnavailable_AndWorksAfterwards()
    {
        var end = Clock.GetUtcNow().AddHours(1);
        using (var other = Databases.Open(_folder["sessions/sessions.db"]))
        {
            other.Execute("BEGIN IMMEDIATE");
            await Assert.ThrowsAsync<StoreUnavailableException>(async () => await _store.AddAsync("first", [1], end));
        }

        Assert.True(await _store.AddAsync("second", [2], end));
        Assert.Null(await _store.FindAsync("first"));
        Assert.Equal([2], (await _store.FindAsync("second"))?.Value);
    }

    [Fact]
    public async Task Find_WhenItsStatementCannotBePrepared_IsUnavailable()
    {
        using (var other = Databases.Open(_folder["sessions/sessions.db"]))
        {
            other.Execute("DROP TABLE records");
        }

        using var reopened = new SqliteStateStore(new(_folder.Path), Clock);

        await Assert.ThrowsAsync<StoreUnavailableException>(async () => await reopened.FindAsync("key"));
    }

    [Fact]
    public void Open_NewerFormat_IsRefused()
    {
        using (var db = Databases.Open(_folder["sessions/sessions.db"]))
        {
            db.Execute("PRAGMA user_version = 2");
        }

        Assert.Contains(
            "newer NyaWeb",
            Assert.Throws<SettingException>(() => new SqliteStateStore(new(_folder.Path), Clock)).Message
        );
    }
}
