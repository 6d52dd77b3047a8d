using Microsoft.Extensions.Time.Testing;
using NyaWeb.Settings;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Storage;

public class NodeRegistryTests
{
    [Fact]
    public async Task Announce_AfterANodeWithOtherKeysHasCrashed_IsRefusedFor30Seconds()
    {
        using var folder = new TempFolder();
        var clock = new FakeTimeProvider();
        using var store = new SqliteStateStore(new(folder.Path), clock);
        NodeRegistry Node(string key) => new(store, new("Saml:Keys", new HashSet<string> { key }), clock);
        await Node("old").AnnounceAsync();

        clock.Advance(TimeSpan.FromSeconds(29));
        await Assert.ThrowsAsync<SettingException>(Node("new").AnnounceAsync);
        clock.Advance(TimeSpan.FromSeconds(1));
        await Node("new").AnnounceAsync();
    }
}
