using NyaWeb.Admissions.Protections;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Formats;

/// <summary>What format 4 stored must always open. If this fails, write a migration; the files in v4/ stay as they are.</summary>
public class Version4Tests
{
    [Fact]
    public void Ledger_StillHasItsProtectionsAndDates()
    {
        using var folder = new TempFolder();
        var file = new LedgerFile(new(new(folder.Path)));
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v4/protections.json"), file.Path);

        var ledger = file.Read();

        Assert.Null(ledger.LostUpTo);
        Assert.Equal(new DateTimeOffset(2026, 12, 23, 3, 0, 0, TimeSpan.Zero), ledger.Protections["a5"].Date);
        Assert.Equal(2, ledger.FirstDates.Count);
    }

    [Fact]
    public async Task Snapshot_StillHasItsCoursesScoresReasonsAndHistory()
    {
        var settings = new SiteSettings();
        File.Copy(Repository.Path("NyaWeb.Tests/Formats/v4/snapshot.db"), settings.Snapshots.Path, overwrite: true);
        await using var site = new Site(settings);
        var visitor = await site.SignInAsync();

        var statistics = await visitor.GetAsync("/statistics?columns=all");

        Assert.Equal(
            "Algebra med tillämpningar – Lund, 50 % LU-1 Jämförs med Algebra (LU-2)",
            statistics.Texts("#statistics tbody th")[0]
        );
        Assert.Equal(["Alla behöriga antogs", "BI 15,00", ""], statistics.Texts(".scores"));
        Assert.Equal(
            ["Alla", "BII"],
            (await visitor.GetAsync("/lists?change=lost&offering=LU-3")).Texts("#group option")
        );
        Assert.Contains("högre val", statistics.Text("#all-admitted"));
        Assert.Contains("BI 20,50 · HP 1,05", (await visitor.GetAsync("/applicants/a1")).Text());
        Assert.Contains("Tackat nej Återbud", (await visitor.GetAsync("/applicants/a2")).Text());
        Assert.Equal(
            [
                "Ärlig, Bo 2026-12-23 Antagen, har tackat ja Tackat nej Okänd 20231289-2397 Algebra med tillämpningar – Lund, 50 % LU-1 Återbud",
                "Finns inte längre i uttaget från NyA 2026-12-23 Antagen Anmälan är borta BII Inställd LU-3",
            ],
            (await visitor.GetAsync("/lists?change=lost")).Texts("#list tbody tr")
        );
    }
}
