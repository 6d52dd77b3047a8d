using System.Diagnostics.Metrics;
using NyaWeb.Storage;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Web;

public class MonitoringTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("not a database")]
    public async Task Ready_WithoutAReadableSnapshot_IsUnavailableUntilOneIsImported(string? content)
    {
        await using var site = new Site();
        site.Errors.Expect("There is no snapshot|not a database");
        var visitor = await site.SignInAsync();
        File.Delete(site.Settings.Snapshots.Path);
        if (content is not null)
        {
            File.WriteAllText(site.Settings.Snapshots.Path, content);
        }

        var ready = await visitor.GetAsync("/health/ready");
        Assert.Equal((503, "Unhealthy"), (ready.Status, ready.Body));
        Assert.Equal(
            (503, 200),
            ((await visitor.GetAsync("/lists")).Status, (await visitor.GetAsync("/health/live")).Status)
        );
        Assert.Contains("ingen kan logga in", (await visitor.GetAsync("/")).Text(".banner"));
        var early = site.Visitor();
        var response = await early.FetchResponseAsync();
        Assert.Equal((503, false), ((await early.PostResponseAsync(response)).Status, await early.IsSignedInAsync()));

        using var export = new SampleExport();
        export.ImportTo(site.Settings.Snapshots);
        Assert.Equal(
            (200, 200),
            ((await visitor.GetAsync("/health/ready")).Status, (await visitor.GetAsync("/applicants/a1")).Status)
        );
        Assert.Empty((await visitor.GetAsync("/")).Texts(".banner"));
        await early.PostResponseAsync(response);
        Assert.Equal(["base", "department"], (await early.MeAsync())["roles"].Strings());
    }

    [Fact]
    public async Task Start_DemoAskedFor_MakesASnapshotOnlyWhereThereIsNone()
    {
        var settings = new SiteSettings { ["Admissions:Demo"] = "true" };
        File.Delete(settings.Snapshots.Path);
        await using var site = new Site(settings);
        Assert.Contains("Demodata", (await (await site.SignInAsync()).GetAsync("/lists")).Text(".banner"));

        using var export = new SampleExport();
        export.ImportTo(settings.Snapshots);
        await site.RestartAsync();

        Assert.Equal(200, (await (await site.SignInAsync()).GetAsync("/applicants/a1")).Status);
    }

    [Fact]
    public async Task Metrics_AfterSomeLogins_CountThemAndTellWhatWillExpire()
    {
        var settings = new SiteSettings();
        await using var site = new Site(
            settings.WithSigned(settings.Folder.Write("signed.xml", TestIdp.SignedAggregate(TestIdp.Lund)))
        );
        Dictionary<string, double> seen = [];
        void Add(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object?>> tags)
        {
            var name = $"{instrument.Name} {(tags.IsEmpty ? "" : tags[0].Value)}".TrimEnd();
            seen[name] = seen.GetValueOrDefault(name) + value;
        }

        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter is { Name: "NyaWeb" } meter && meter.Scope == site.Get<IMeterFactory>())
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Add(instrument, value, tags));
        listener.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Add(instrument, value, tags));
        listener.Start();

        await site.SignInAsync();
        await site.SignInAsync();
        await site.SignInAsync(Login.With());
        await site.RefusesAsync(new() { Protect = xml => xml }, "BadSignature");
        site.Clock.Advance(TimeSpan.FromDays(2));
        listener.RecordObservableInstruments();

        Assert.Equal(
            [2, 1, 1, 1],
            new[] { "logins accepted", "logins no-access", "logins refused", "refusals BadSignature" }.Select(name =>
                seen[$"nyaweb.{name}"]
            )
        );
        Assert.Equal((1, 1), (seen["nyaweb.entitlement_problems missing-attribute"], seen["nyaweb.ready"]));
        Assert.Equal((0, 0), (seen["nyaweb.cache.evictions rows"], seen["nyaweb.cache.evictions figures"]));
        Assert.Equal(5, Math.Round(seen["nyaweb.metadata.time_left Saml:Metadata:0"] / 86400));
        Assert.Equal(2, Math.Round(seen["nyaweb.snapshot.age"] / 86400));
        Assert.Equal(
            (TestKeys.Site.NotAfter - site.Now).TotalSeconds,
            seen["nyaweb.certificate.time_left Saml:Keys:0"]
        );

        seen.Clear();
        File.Delete(settings.Snapshots.Path);
        listener.RecordObservableInstruments();
        Assert.Equal(0, seen["nyaweb.ready"]);
    }

    [Fact]
    public async Task Ready_SnapshotWithDamagedPages_IsUnavailableUntilItIsWholeAgain()
    {
        await using var site = new Site();
        site.Errors.Expect("is damaged|malformed");
        var visitor = await site.SignInAsync();
        var path = site.Settings.Snapshots.Path;
        var whole = File.ReadAllBytes(path);

        Databases.Damage(path, "applicants");

        await site.ReadyBecomesAsync(503);
        Assert.Contains("is damaged", site.Log);
        var page = await visitor.GetAsync("/applicants/A0000001");
        Assert.Equal((503, "Unavailable"), (page.Status, page.Cause));
        File.WriteAllBytes(path, whole);
        await site.ReadyBecomesAsync(200);
    }

    [Fact]
    public async Task Ready_SessionStoreIsLocked_IsUnavailableUntilItIsReleased()
    {
        await using var site = new Site();
        site.Errors.Expect("database is locked");
        await site.ReadyBecomesAsync(200);
        using (var db = Databases.Open(site.Settings.Folder["data/sessions/sessions.db"]))
        {
            db.Execute("BEGIN IMMEDIATE");

            await site.ReadyBecomesAsync(503);
            Assert.Contains("locked", site.Log);
        }

        await site.ReadyBecomesAsync(200);
    }

    [Fact]
    public async Task Head_Metadata_IsAnswered()
    {
        await using var site = new Site();

        var reply = await site.Visitor().SendAsync(HttpMethod.Head, "/saml/metadata");

        Assert.Equal(200, reply.Status);
        Assert.StartsWith("application/samlmetadata+xml", reply.Header("Content-Type"));
    }
}
