using System.Diagnostics.Metrics;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

public sealed class DataDateTests : IDisposable
{
    private static readonly DateTimeOffset LongAgo = new(2026, 3, 2, 4, 0, 0, TimeSpan.Zero);

    private readonly SampleExport _export = new();
    private readonly SiteSettings _settings = new();

    public DataDateTests() => _export.SetDate(LongAgo);

    public void Dispose() => Cleanup.All(_export, _settings);

    [Fact]
    public async Task OldFiles_ImportedAgain_StillLookOldOnThePagesInDoctorAndInTheMetric()
    {
        _export.ImportTo(_settings.Snapshots);
        _export.ImportTo(_settings.Snapshots);
        await using var site = new Site(_settings);

        var page = await (await site.SignInAsync()).GetAsync("/lists");

        Assert.Contains("2026-03-02 05:00", page.Text("footer"));
        Assert.Contains("2026-03-02 05:00", page.Text(".title"));
        Assert.Matches("warn  The snapshot's data is [0-9]+ days old", Cli.Run(_settings, "doctor").Output);
        Assert.Contains("data from: 2026-03-02 04:00:00Z", Cli.Run(_settings, "snapshot", "info").Output);
        Assert.Equal((site.Now - LongAgo).TotalSeconds, AgeMetricOf(site));
    }

    [Theory]
    [InlineData(47, null, "", false)]
    [InlineData(49, null, "2 dagar gamla", false)]
    [InlineData(35, "36:00:00", "", false)]
    [InlineData(37, "36:00:00", "", true)]
    [InlineData(100, "2.00:00:00", "4 dagar gamla", true)]
    public async Task Data_OfSomeAge_SaysSoAndIsTooOldOnlyPastTheLimit(
        int hours,
        string? limit,
        string age,
        bool isTooOld
    )
    {
        _settings["Admissions:MaxAge"] = limit;
        _export.SetDate(DateTimeOffset.UtcNow.AddHours(-hours));
        _export.ImportTo(_settings.Snapshots);
        await using var site = new Site(_settings);
        site.Errors.Expect("older than Admissions:MaxAge");
        var visitor = await site.SignInAsync();

        string[] pages =
        [
            "/",
            "/applicants",
            "/applicants/a1",
            "/lists",
            "/lists?view=rollcall",
            "/lists?view=emails",
            "/statistics",
        ];
        foreach (var url in pages)
        {
            var page = await visitor.GetAsync(url);
            Assert.Equal(age, page.Text(".dated").Split(", ").ElementAtOrDefault(1) ?? "");
            Assert.Equal(isTooOld ? 1 : 0, page.Texts("#too-old").Length);
        }

        Assert.Empty((await site.Visitor().GetAsync("/")).Texts("#too-old"));
        Assert.Equal(isTooOld ? 503 : 200, (await site.Visitor().GetAsync("/health/data")).Status);
        await site.ReadyBecomesAsync(200);
        Assert.Equal(isTooOld ? 1 : 0, Cli.Run(_settings, "doctor").Status);
    }

    [Fact]
    public async Task DemoData_IsNeverOld_ButMissingDataIsUnhealthy()
    {
        _settings["Admissions:MaxAge"] = "01:00:00";
        await using var site = new Site(_settings);
        site.Errors.Expect("There is no snapshot");
        site.Clock.Advance(TimeSpan.FromDays(3));

        var page = await (await site.SignInAsync()).GetAsync("/lists");

        Assert.DoesNotMatch("dagar gamla|äldre än", page.Text());
        Assert.Equal(200, (await site.Visitor().GetAsync("/health/data")).Status);
        File.Delete(_settings.Snapshots.Path);
        Assert.Equal(503, (await site.Visitor().GetAsync("/health/data")).Status);
    }

    [Fact]
    public void Date_IsThatOfTheNewestCsvFileAlsoBehindALink()
    {
        File.Move(_export.Folder["merits.csv"], _export.Folder["merits.txt"]);
        File.SetLastWriteTimeUtc(_export.Folder["merits.txt"], LongAgo.AddHours(1).UtcDateTime);
        File.CreateSymbolicLink(_export.Folder["merits.csv"], "merits.txt");

        _export.ImportTo(_settings.Snapshots);

        Assert.Equal(LongAgo.AddHours(1), _settings.Snapshots.Catalog.DataDate);
    }

    [Fact]
    public void Date_OfFilesFromTheFuture_IsThatOfTheImport()
    {
        _export.SetDate(DateTimeOffset.UtcNow.AddYears(1));

        _export.ImportTo(_settings.Snapshots);

        var catalog = _settings.Snapshots.Catalog;
        Assert.Equal(catalog.Imported!.Value.ToUnixTimeSeconds(), catalog.DataDate!.Value.ToUnixTimeSeconds());
    }

    private static double? AgeMetricOf(Site site)
    {
        double? age = null;
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Name == "nyaweb.snapshot.age" && instrument.Meter.Scope == site.Get<IMeterFactory>())
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<double>((_, value, _, _) => age = value);
        listener.Start();
        listener.RecordObservableInstruments();
        return age;
    }
}
