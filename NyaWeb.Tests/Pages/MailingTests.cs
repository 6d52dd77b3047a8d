using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Storage;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class MailingTests
{
    [Theory]
    [InlineData(500, "500")]
    [InlineData(1072, "500 500 72")]
    public async Task Addresses_ComeInBatchesOfAtMost500(int people, string sizes)
    {
        await using var site = new Site();
        using var export = new SampleExport();
        var ids = Enumerable.Range(0, people).ToList();
        export.Edit("applicants.csv", text =>
            text + string.Concat(ids.Select(i => $"m{i},19900101T007,A,B,m{i}@x.se,,false\n"))
        );
        export.Edit("applications.csv", text => text + string.Concat(ids.Select(i => $"m{i},HT2027,LU-OVN,1,,,,,\n")));
        export.ImportTo(site.Settings.Snapshots);

        var page = await (await site.SignInAsync()).GetAsync("/lists?offering=LU-OVN&view=emails");

        var batches = page.Texts("textarea").Select(text => text.Split("; ")).ToList();
        Assert.Equal(sizes, string.Join(' ', batches.Select(batch => batch.Length)));
        Assert.Equal(people, batches.SelectMany(batch => batch).Distinct().Count());
        Assert.Equal(page.Attributes("textarea", "id"), page.Attributes("[data-copy]", "data-copy"));
    }

    [Theory]
    [InlineData("mailto:a@x.se", "a@x.se")]
    [InlineData("SMTP:a@x.se", "a@x.se")]
    [InlineData("o'brien+nya@mail.x-y.se", "o'brien+nya@mail.x-y.se")]
    [InlineData("åsa@xn--rksmrgs-5wao1o.se", "åsa@xn--rksmrgs-5wao1o.se")]
    [InlineData("a.@x.se", null)]
    [InlineData(".a@x.se", null)]
    [InlineData("a..b@x.se", null)]
    [InlineData("a@x..se", null)]
    [InlineData("a@-x.se", null)]
    [InlineData("a@x.se.", null)]
    [InlineData("a@x.s", null)]
    [InlineData("a@x.123", null)]
    [InlineData("a(hem)@x.se", null)]
    [InlineData("post:a@x.se", null)]
    [InlineData("mailto:a@x.se?subject=hej", null)]
    [InlineData("a@x.se\n", null)]
    public void Address_IsMendedOrCountsAsFaulty(string text, string? usable) =>
        Assert.Equal(usable, EmailAddress.Usable(text));

    [Theory]
    [InlineData("031-555 00 03 (hem)", "0315550003")]
    [InlineData("070-174 06 05, 046-12 34 56", "0701740605 046123456")]
    [InlineData("0701740605/0701740606", "0701740605 0701740606")]
    [InlineData("08/123 45 67", "081234567")]
    [InlineData("+46 070 174 06 05", "+46701740605")]
    [InlineData("saknas", "")]
    public void PhoneCell_GivesEachNumberAsItIsDialled(string cell, string numbers) =>
        Assert.Equal(numbers, string.Join(' ', Phones.In(cell)));

    [Fact]
    public void Addresses_ThatAnEarlierReleaseTook_AreJudgedAgainByTheMigration()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["old.db"], File.ReadAllBytes(Repository.Path("NyaWeb.Tests/Formats/v3/snapshot.db")));
        using (var old = Databases.Open(folder["old.db"]))
        {
            old.Execute(
                "UPDATE applicants SET email = iif(id = 'a1', 'mailto:a@x.se', 'b.@x.se') WHERE id IN ('a1', 'a2')"
            );
        }

        SnapshotRebuild.Write(folder["old.db"], folder["new.db"], toProtect: []);

        const string Sql =
            "SELECT concat(email, '|', faulty_email) FROM applicants WHERE id IN ('a1', 'a2') ORDER BY id";
        using var db = Databases.Open(folder["new.db"]);
        Assert.Equal(["a@x.se|", "|b.@x.se"], db.Query(Sql, row => row.Text()));
    }
}
