using NyaWeb.Admissions.Demo;
using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public class TimeZoneTests
{
    [Fact]
    public async Task Site_WithoutTimeZoneData_StillHasSwedishDays_AndDoctorSaysWhy()
    {
        using var settings = new SiteSettings();
        using var empty = new TempFolder();
        var export = settings.Folder["export"];
        new DemoExport(export, 50).Write();
        foreach (var file in Directory.GetFiles(export))
        {
            File.SetLastWriteTimeUtc(file, new DateTime(2026, 7, 11, 22, 30, 0, DateTimeKind.Utc));
        }

        using var node = new Node(settings) { Settings = { ["TZDIR"] = empty.Path } };
        node.RunHere("import", export);
        await node.StartAsync();

        var page = await (await node.Visitor().SignInAsync()).GetAsync("/lists");

        Assert.Contains("2026-07-12 00:30", page.Text(".dated"));
        Assert.Contains("no time-zone data", node.Run("doctor").Output);
    }
}
