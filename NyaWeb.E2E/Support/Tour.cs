using Microsoft.Playwright;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Support;

/// <summary>Every page, in each of its states, for the accessibility checks and the screenshots.</summary>
internal static class Tour
{
    private const string Faulty =
        $"{Login.G}base:o=LU\nurn:mace:swami.se:gmai:NyA:department:o=LU\n{Login.G}department:o=UU\nurn:other\nurn:mace:swamid.se:gmai:nya_dw:base:o=LU\n{Login.G}department_assessment:o=LU";

    /// <summary>By account. After a '|' comes a text to enter and submit.</summary>
    private static readonly (string? Account, (string Name, string Url, int Status)[] Stops)[] Routes =
    [
        (
            null,
            [
                ("start", "/", 200),
                ("login", "/login", 200),
                ("login-none", "/login?q=nowhere", 200),
                ("about", "/about", 200),
                ("privacy", "/privacy", 200),
                ("accessibility", "/accessibility", 200),
                ("check", "/check", 200),
                ("check-pasted", $"/check|{Faulty}", 200),
                ("check-built", "/check?role=department&university=LU&departments=3011,99", 200),
                ("setup", "/setup", 200),
                ("setup-chosen", "/setup?university=LU", 200),
                ("signed-out", "/signed-out?result=everywhere", 200),
                ("signed-out-here", "/signed-out?result=here", 200),
                ("error-404", "/missing", 404),
                ("error-login", "/saml/acs", 400),
                ("error-logout", "/saml/slo", 400),
            ]
        ),
        (
            "lund",
            [
                ("home", "/", 200),
                ("me", "/me", 200),
                ("login-remembered", "/login", 200),
                ("search", "/applicants", 200),
                ("search-results", "/applicants|karl", 200),
                ("search-near", "/applicants|Andresson", 200),
                ("search-foreign", "/applicants?search=x", 404),
                ("search-none", "/applicants|nobody", 200),
                ("search-error", "/applicants|200301012398", 200),
                ("applicant", "/applicants/A0000004", 200),
                ("applicant-protected", "/applicants/A0000097", 200),
                ("list", "/lists?page=2", 200),
                ("list-filtered", "/lists?offering=LU-3011A&eligible=yes&first=yes", 200),
                ("list-changes", "/lists?since=2020-01-01", 200),
                ("list-lost", "/lists?change=lost", 200),
                ("home-since", "/?since=2020-01-01", 200),
                ("list-renewed", "/lists?renewed=yes", 200),
                ("list-admitted", "/lists?kind=admitted&offering=LU-3011A", 200),
                ("list-missing", "/lists?kind=admitted&offering=LU-3011A&view=missing|200301012399", 200),
                ("list-next", "/lists?kind=reserves&next=3", 200),
                ("list-rollcall", "/lists?kind=admitted&view=rollcall&department=3011", 200),
                ("list-reserves", "/lists?kind=reserves", 200),
                ("list-empty", "/lists?kind=admitted&result=struck&department=4500&offering=LU-3011A", 200),
                ("already-signed-in", "/saml/acs", 400),
                ("list-print", "/lists?view=print&kind=admitted&department=3011", 200),
                ("list-emails", "/lists?view=emails&kind=reserves", 200),
                ("statistics", "/statistics?department=4500", 200),
                ("statistics-offering", "/statistics?offering=LU-4500F", 200),
                ("statistics-departments", "/statistics?view=departments", 200),
                ("statistics-years", "/statistics?view=years", 200),
                ("home-chosen", "/?offering=LU-3011A&offering=LU-4500A", 200),
                ("statistics-details", "/statistics?details=yes", 200),
                (
                    "too-many",
                    $"/lists?{string.Join('&', Enumerable.Range(0, 101).Select(i => $"offering=LU-{i}"))}",
                    400
                ),
                ("error-400", "/lists?format=pdf", 400),
                ("error-503", "/statistics", 503),
            ]
        ),
        ("faulty", [("home-faulty", "/", 200), ("me-faulty", "/me", 200), ("error-403", "/applicants", 403)]),
        ("two", [("me-two", "/me", 200), ("switch-offered", "/lists", 403)]),
        ("none", [("home-no-access", "/", 200), ("me-no-access", "/me", 200)]),
    ];

    public static async Task TakeAsync(Setup setup, string language, Func<string, IPage, Task> look)
    {
        foreach (var (account, stops) in Routes)
        {
            var page = account is null ? await setup.OpenAsync() : await setup.SignInAsync(account);
            await page.GotoAsync($"/?lang={language}");
            foreach (var (name, url, status) in stops)
            {
                Assert.Equal(
                    (name, status),
                    (name, await VisitAsync(setup, page, url.Split('|'), withoutSnapshot: status == 503))
                );
                await look(name, page);
            }

            await page.Context.CloseAsync();
        }
    }

    private static async Task<int> VisitAsync(Setup setup, IPage page, string[] steps, bool withoutSnapshot)
    {
        var (snapshot, aside) = (setup.Settings.Snapshots.Path, setup.Settings.Folder["aside.db"]);
        if (withoutSnapshot)
        {
            setup.Errors.Expect("There is no snapshot");
            File.Move(snapshot, aside);
        }

        var response = await page.GotoAsync(steps[0]);
        if (withoutSnapshot)
        {
            File.Move(aside, snapshot);
        }

        if (steps is [_, var text])
        {
            await page.FillAsync("#query, #values, #numbers", text);
            await page.Locator("main form button").First.ClickAsync();
            await page.WaitForSelectorAsync("#results, #no-results, #query-error, #result, #missing");
            await page.WaitForLoadStateAsync();
        }

        return response!.Status;
    }
}
