using Microsoft.Extensions.DependencyInjection;
using NyaWeb.Access;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

public class ReportCacheTests(SampleSite sample) : IClassFixture<SampleSite>
{
    [Fact]
    public async Task Value_AskedForBySeveralAtOnce_IsMadeOnce()
    {
        using var hasBegun = new ManualResetEventSlim();
        using var mayEnd = new ManualResetEventSlim();
        var made = 0;
        int Make()
        {
            hasBegun.Set();
            mayEnd.Wait();
            return Interlocked.Increment(ref made);
        }

        var results = new int[4];
        var requests = Enumerable.Range(0, 4).Select(i => new Thread(() => results[i] = Get("shared", Make))).ToList();
        requests.ForEach(request => request.Start());
        hasBegun.Wait();
        await Wait.UntilAsync(
            () => requests.TrueForAll(request => request.ThreadState.HasFlag(ThreadState.WaitSleepJoin)),
            "all the requests to wait"
        );
        mayEnd.Set();
        requests.ForEach(request => request.Join());

        Assert.Equal([1, 1, 1, 1], results);
    }

    [Fact]
    public void Value_ThatCouldNotBeMade_IsTriedAgain()
    {
        Assert.Throws<IOException>(() => Get("failing", () => throw new IOException()));

        Assert.Equal(7, Get("failing", () => 7));
    }

    private int Get(string what, Func<int> make)
    {
        using var request = sample.Site.Get<IServiceScopeFactory>().CreateScope();
        var organisations = sample.Site.Settings.Snapshots.Catalog.Organisations;
        var access = Translation.Translate([$"{Login.G}department:o=LU"], organisations, ["LU"]);
        request.ServiceProvider.GetRequiredService<SnapshotReader>().Unlock();
        var indexes = request.ServiceProvider.GetRequiredService<RoundIndexes>();
        return indexes.Cached(OwnUniversity.Of(access), what, make, _ => 4);
    }
}
