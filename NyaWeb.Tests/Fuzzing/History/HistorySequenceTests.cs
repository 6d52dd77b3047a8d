using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions.Building;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Pages;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing.History;

/// <summary>Random nights, rollbacks and installs. After each, every list of changes must agree with the plain model.</summary>
public class HistorySequenceTests
{
    private const int Nights = 9;

    private static readonly string[] Kinds = ["", "admitted", "accepted", "declined", "lost"];
    private static readonly DateTimeOffset FirstNight = new(2026, 7, 1, 3, 0, 0, TimeSpan.Zero);
    private static readonly Overrides Forced = new(Force: true);

    [Fact]
    public async Task AnySequence_GivesEveryFilterOnEveryDayAsThePlainModelDoes()
    {
        HashSet<string> seen = [];

        await Fuzz.RunEveryCaseAsync(8, mutator => RunAsync(new Random(mutator.Seed), seen));

        // Lists that were always empty would agree too.
        Assert.Superset(new HashSet<string>([.. Kinds, "rollback", "install", "Anmälan är borta"]), seen);
    }

    private static async Task RunAsync(Random random, HashSet<string> seen)
    {
        using var export = RoundSite.Export();
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        var (snapshots, time) = (site.Settings.Snapshots, new FakeTimeProvider(FirstNight));
        var round = new ModelRound(export, random);
        List<Night> nights = [];
        var hasGoneBack = false;
        for (var day = 0; day < Nights; day++)
        {
            var date = FirstNight.AddDays(day);
            time.SetUtcNow(date.AddHours(1));
            File.Copy(snapshots.Path, export.Folder["yesterday.db"], overwrite: true);

            // An id can be followed only from the export before, so none changes in a night that may be undone.
            var goesBack = day > 1 && day < Nights - 1 && random.Next(3) == 0;
            nights.Add(round.Next(DateOnly.FromDateTime(date.Date), mayChangeIds: !goesBack && !hasGoneBack));
            export.SetDate(date);
            export.ImportTo(snapshots, Forced, time);
            if (random.Next(5) == 0)
            {
                export.ImportTo(snapshots, Forced, time);
            }

            await AssertAgreesAsync(visitor, nights, seen);
            hasGoneBack = goesBack;
            if (goesBack)
            {
                var restore = new SnapshotRestore(snapshots, time);
                var isRollback = !seen.Contains("rollback") || (seen.Contains("install") && random.Next(2) == 0);
                _ = isRollback ? restore.RollBack() : restore.Install(export.Folder["yesterday.db"], Forced);
                seen.Add(isRollback ? "rollback" : "install");
                nights.RemoveAt(nights.Count - 1);
                await AssertAgreesAsync(visitor, nights, seen);
            }
        }
    }

    /// <summary>The lists and figures that are not about changes must go by the same answers as those that are.</summary>
    private static async Task AssertShowsTheSameAsync(Visitor visitor, PlainHistory model)
    {
        var saidNo = (await visitor.GetAsync("/lists?answer=no&format=csv")).Csv().Skip(1);
        var statistics = (await visitor.GetAsync("/statistics?format=csv")).Csv();

        Assert.Equal(
            model
                .Now.Where(row => PlainHistory.HasSaidNo(row.Value))
                .Select(row => $"{row.Key.Offering} {ModelRound.GroupOf(row.Key.Person)}")
                .Order(),
            saidNo.Select(row => $"{row[7]} {row[12]}").Order()
        );
        var holding = model.Now.Where(row => PlainHistory.HoldsAPlace(row.Value)).DistinctBy(row => row.Key.Person);
        Assert.Equal($"{holding.Count()}", statistics[^1][Array.IndexOf(statistics[0], "Har plats")]);
    }

    private static async Task AssertAgreesAsync(Visitor visitor, List<Night> nights, HashSet<string> seen)
    {
        var model = new PlainHistory(nights);
        await AssertShowsTheSameAsync(visitor, model);
        for (var day = nights[0].Day; day <= nights[^1].Day.AddDays(1); day = day.AddDays(1))
        {
            foreach (var kind in Kinds)
            {
                var address = $"/lists?since={day:O}&change={kind}&format=csv";
                var rows = (await visitor.GetAsync(address)).Csv().Skip(1).ToList();

                // The columns are the offering's code, and the row's group or else that of the lost place.
                var listed = rows.Select(row => $"{row[7]} {(row[12] == "" ? row[25] : row[12])}");
                var expected = model
                    .Changed(day, kind)
                    .Select(key => $"{key.Offering} {ModelRound.GroupOf(key.Person)}");
                Assert.Equal(
                    $"{address}: {string.Join(", ", expected.Order())}",
                    $"{address}: {string.Join(", ", listed.Order())}"
                );
                seen.UnionWith(rows.SelectMany(row => new[] { kind, row[11] }));
            }
        }
    }
}
