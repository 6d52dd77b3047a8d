using Microsoft.Extensions.Time.Testing;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Storage;

/// <summary>What every store must do. Each store has a subclass.</summary>
public abstract class StateStoreContract
{
    private readonly string _key = TestIdp.NewId();

    internal FakeTimeProvider Clock { get; } = new(new(2027, 1, 1, 0, 0, 0, TimeSpan.Zero));

    internal abstract IStateStore Store { get; }

    private DateTimeOffset Soon => Clock.GetUtcNow().AddMinutes(10);

    [Theory]
    [InlineData(new byte[0])]
    [InlineData(new byte[] { 0, 255, 39, 10 })]
    public async Task Add_NewKey_CanBeFoundAndIsNotOverwritten(byte[] value)
    {
        Assert.Null(await Store.FindAsync(_key));
        Assert.True(await Store.AddAsync(_key, value, Soon));
        Assert.False(await Store.AddAsync(_key, [9], Soon.AddDays(1)));

        var record = (await Store.FindAsync(_key))!.Value;
        Assert.Equal(value, record.Value);
        Assert.Equal(Soon, record.Expires);
    }

    [Fact]
    public async Task Record_AtItsExpiry_CountsAsAbsent()
    {
        await Store.AddAsync(_key, [1], Soon, group: $"g{_key}");
        Clock.SetUtcNow(Soon);

        Assert.Null(await Store.FindAsync(_key));
        Assert.Empty(await Store.KeysInAsync($"g{_key}"));
        Assert.False(await Store.UpdateAsync(_key, expires: Soon));
        Assert.False(await Store.RemoveAsync(_key));
        Assert.True(await Store.AddAsync(_key, [2], Soon));
    }

    [Fact]
    public async Task Update_OnePart_LeavesTheOther()
    {
        await Store.AddAsync(_key, [1], Soon);

        Assert.True(await Store.UpdateAsync(_key, value: [2]));
        Assert.Equal(Soon, (await Store.FindAsync(_key))!.Value.Expires);
        Assert.True(await Store.UpdateAsync(_key, expires: Soon.AddHours(1)));
        Clock.Advance(TimeSpan.FromHours(1));
        await Store.PurgeAsync();
        Assert.Equal([2], (await Store.FindAsync(_key))!.Value.Value);
    }

    [Fact]
    public async Task Update_RemovedRecord_DoesNotBringItBack()
    {
        await Store.AddAsync(_key, [1], Soon);
        await Store.RemoveAsync(_key);

        Assert.False(await Store.UpdateAsync(_key, [2], Soon));
        Assert.Null(await Store.FindAsync(_key));
    }

    [Fact]
    public async Task AddAndRemove_ManyAtOnce_OneWinsEach()
    {
        async Task<int> Winners(Func<ValueTask<bool>> race) =>
            (await Task.WhenAll(Enumerable.Range(0, 32).Select(_ => Task.Run(async () => await race())))).Count(won =>
                won
            );

        Assert.Equal(1, await Winners(() => Store.AddAsync(_key, [1], Soon)));
        Assert.Equal(1, await Winners(() => Store.RemoveAsync(_key)));
    }

    [Fact]
    public async Task KeysIn_Group_ListsItsLiveRecordsOnly()
    {
        foreach (var name in "abc")
        {
            await Store.AddAsync(_key + name, [], Soon, _key);
        }

        await Store.AddAsync($"{_key}d", [], Soon, $"other{_key}");
        await Store.RemoveAsync($"{_key}b");

        Assert.Equal([$"{_key}a", $"{_key}c"], (await Store.KeysInAsync(_key)).Order());
    }

    [Fact]
    public async Task AddWithin_BeyondTheQuota_PushesOutItsOldestAndNothingElse()
    {
        var quota = new Quota($"q{_key}", 3);
        await Store.AddAsync(_key, [1], Soon);
        for (var i = 0; i < 6; i++)
        {
            Clock.Advance(TimeSpan.FromSeconds(1));
            await Store.AddWithinAsync(quota, $"{_key}{i}", [1], Soon);
            if (i == 4)
            {
                // One that has been used leaves room.
                Assert.True(await Store.RemoveAsync($"{_key}{i}"));
            }
        }

        var found = await Task.WhenAll(Enumerable.Range(0, 6).Select(i => Store.FindAsync($"{_key}{i}").AsTask()));
        Assert.Equal([false, false, true, true, false, true], found.Select(record => record is not null));
        Assert.NotNull(await Store.FindAsync(_key));
    }

    [Fact]
    public async Task KeysStarting_MoreThanABatch_GivesThemAllAndNoOthers()
    {
        var keys = Enumerable.Range(0, 1200).Select(i => $"{_key}:{i}").ToList();
        foreach (var key in keys.Append($"{_key};other"))
        {
            await Store.AddAsync(key, [], Soon);
        }

        Assert.Equal(keys.Order(), (await Store.KeysStartingAsync($"{_key}:").ToHashSetAsync()).Order());
    }
}
