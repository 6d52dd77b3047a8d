using Microsoft.Extensions.DependencyInjection;
using NyaWeb.Access;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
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

    [Fact]
    public void Values_ThatDoNotFitTogether_AreMadeOnceInARequest_AndLeaveTheFiguresAlone()
    {
        var cache = sample.Site.Get<ReportCache>();
        var (made, evictionsBefore) = (0, cache.EvictionsIn(CachePart.Rows));
        Get("figure", () => 7);
        int Huge(RoundIndexes indexes, string what) =>
            indexes.Cached(new Key(new(Lund, what), CachePart.Rows), () => ++made, _ => ReportCache.MaxBytes);

        var inOneRequest = InARequest(indexes => "ababab".Select(what => Huge(indexes, $"{what}")).ToList());

        Assert.Equal([1, 2, 1, 2, 1, 2], inOneRequest);
        Assert.Equal(2, InARequest(indexes => Huge(indexes, "b")));
        Assert.InRange(cache.EvictionsIn(CachePart.Rows) - evictionsBefore, 1, int.MaxValue);
        Assert.Equal(7, Get("figure", () => 8));
    }

    [Fact]
    public void Values_OfOneTypeAndScope_AreKeptApartByTheKindOfKey()
    {
        Get("twin", () => 1);

        Assert.Equal(2, InARequest(indexes => indexes.Cached(new OtherKey(new(Lund, "twin")), () => 2, _ => 4)));
        Assert.Equal(1, Get("twin", () => 3));
    }

    [Fact]
    public void Room_WhenFull_LosesWhatWasUsedLongestAgo()
    {
        var room = new RecentlyUsed<string>(maxBytes: 30);
        Array.ForEach(["a", "b", "c"], key => room.Add(key, key, bytes: 10));
        room.TryGet("a", out _);

        room.Add("d", "d", bytes: 10);

        Assert.Equal("acd", string.Concat("abcd".Where(key => room.TryGet($"{key}", out _))));
        Assert.Equal(1, room.Evictions);
    }

    /// <summary>Reading a change with such a step would fail the request.</summary>
    [Fact]
    public async Task List_ThatIsNotAboutChanges_DoesNotReadTheHistory()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        using (var db = Databases.Open(site.Settings.Snapshots.Path))
        {
            db.Execute("UPDATE history SET step = step + 999");
        }

        Assert.NotEmpty((await visitor.GetAsync("/lists?first=yes&sort=score")).Texts("#list tbody tr"));

        site.Errors.Expect("Index was out of range");
        Assert.Equal(500, (await visitor.GetAsync("/lists?first=yes&sort=changed")).Status);
    }

    [Fact]
    public void Index_OfOneOffering_HasNoOthersApplications()
    {
        var index = InARequest(indexes => indexes.Of(new OfferingSet(Lund, "HT2027", null, ["LU-SPR"])));

        Assert.Equal("LU-SPR", Assert.Single(index.Offerings).Code);
        Assert.Equal(IndexedApplication.Bytes, System.Runtime.CompilerServices.Unsafe.SizeOf<IndexedApplication>());
        Assert.NotEmpty(index.Entries);
    }

    [Fact]
    public void Query_WhileAViewIsRendered_IsRefused()
    {
        using var request = sample.Site.Get<IServiceScopeFactory>().CreateScope();
        var snapshot = request.ServiceProvider.GetRequiredService<SnapshotReader>();
        snapshot.Unlock();

        snapshot.BeginRendering();

        Assert.NotEmpty(snapshot.Catalog.Rounds);
        Assert.Throws<InvalidOperationException>(() => snapshot.Db);
    }

    private OwnUniversity Lund =>
        OwnUniversity.Of(
            Translation.Translate(
                [$"{Login.G}department:o=LU"],
                sample.Site.Settings.Snapshots.Catalog.Organisations,
                ["LU"]
            ),
            Roles.Department
        );

    private int Get(string what, Func<int> make) =>
        InARequest(indexes => indexes.Cached(new Key(new(Lund, what), CachePart.Figures), make, _ => 4));

    private T InARequest<T>(Func<RoundIndexes, T> work)
    {
        using var request = sample.Site.Get<IServiceScopeFactory>().CreateScope();
        request.ServiceProvider.GetRequiredService<SnapshotReader>().Unlock();
        return work(request.ServiceProvider.GetRequiredService<RoundIndexes>());
    }

    private sealed record Key(CacheScope Scope, CachePart Part) : CacheKey<int>(Scope, Part);

    private sealed record OtherKey(CacheScope Scope) : CacheKey<int>(Scope);
}
