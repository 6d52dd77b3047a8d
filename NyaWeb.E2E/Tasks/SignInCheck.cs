using NyaWeb.E2E.Support;

namespace NyaWeb.E2E.Tasks;

/// <summary>Signs in and out as <c>lund</c> at a site that something else has started, such as a container.</summary>
internal static class SignInCheck
{
    public static async Task RunAsync(string origin)
    {
        await using var browser = new Chromium();
        var page = await browser.OpenAsync(origin);
        await page.GotoAsync("/lists?sort=name&order=desc");
        await page.EnterPasswordAsync("lund");

        await page.ShowsAsync(".who span", "Lunds universitet (LU)");
        await page.ShowsAsync(
            "#department option",
            "Alla mina institutioner",
            "3011 Institutionen för matematik",
            "4500 Institutionen för psykologi"
        );

        // Ö is last only in Swedish order, which needs ICU.
        Assert.StartsWith("Ö", await page.Locator("#list tbody th").First.InnerTextAsync());
        await page.ClickButtonAsync("Logga ut");
        await page.WaitForSelectorAsync("#everywhere");
        Console.WriteLine($"Signed in and out as lund at {origin}.");
    }
}
