using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public class RollCallTests
{
    [Fact]
    public async Task LongRollCall_HasTheOfferingOnEverySheetAndEveryoneOnce()
    {
        var settings = new SiteSettings();
        File.WriteAllBytes(settings.Snapshots.Path, SiteSettings.MakeDemoSnapshot(applicants: 900));
        await using var site = new Site(settings);
        var visitor = await site.SignInAsync();
        var names = (await visitor.GetAsync("/lists?offering=LU-3011A&view=print")).Texts("#list tbody th");

        var page = await visitor.GetAsync("/lists?offering=LU-3011A&view=rollcall");

        var sheets = page.Html.QuerySelectorAll(".rollcall");
        Assert.InRange(names.Length, 21, 40);
        Assert.Equal(names, page.Texts(".rollcall tbody th"));
        Assert.Equal([20, names.Length - 20], sheets.Select(sheet => sheet.QuerySelectorAll("tbody tr").Length));
        Assert.Matches($@"\(LU-3011A\).* {names.Length} sökande .* Blad 2 av 2", page.Texts(".rollcall thead td")[1]);
    }
}
