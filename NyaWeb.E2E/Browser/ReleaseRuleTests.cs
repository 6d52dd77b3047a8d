using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Browser;

public class ReleaseRuleTests
{
    private const string Account = """

        $config['accounts']['directory:directory'] = [
            'eduPersonPrincipalName' => ['directory@lu.se'],
            'swamiGmaiAssertion' => ['urn:mace:swami.se:gmai:NyA:base:o=LU'],
            'eduPersonEntitlement' => [
                'urn:mace:swami.se:gmai:NyA:department:ladokInstitutionskod=4500',
                'urn:mace:swami.se:gmai:NyA:department:ladokInstitutionskod=4600:until=2020',
                'urn:mace:swami.se:gmai:nya-dw:department:o=LU:norEduOrgUnitUniqueNumber=3011',
            ],
        ];
        """;

    [Fact]
    public Task SimpleSamlPhpRule_PastedAsThePageSays_TurnsTheDirectorysValuesIntoRights() =>
        new Setup().RunAsync(async setup =>
        {
            File.AppendAllText($"{setup.IdpFolder}/config/authsources.php", Account);
            var before = await setup.SignInAsync("directory", "/me");
            Assert.Contains("wrong-application", await before.InnerTextAsync("main"));
            await before.GotoAsync("/setup");
            await before.SelectOptionAsync("#university", "LU");
            await before.ClickButtonAsync("Visa");

            File.AppendAllText(
                $"{setup.IdpFolder}/metadata/saml20-idp-hosted.php",
                await before.InputValueAsync("#simplesamlphp")
            );

            // PHP may keep a compiled file for two seconds.
            await Wait.UntilAsync(
                async () =>
                {
                    var after = await setup.SignInAsync("directory");
                    var me = await after.EvaluateAsync<string>("fetch('/api/me').then(response => response.text())");
                    return me.EndsWith(
                        """["base","department"],"university":"LU","departments":["3011","4500"],"ignored":[]}""",
                        StringComparison.Ordinal
                    );
                },
                "the rule to give the rights",
                seconds: 20
            );
        });

    [Fact]
    public Task SignIn_IdpTakesOnlyPost_WorksInABrowser()
    {
        var setup = new Setup { IdpSettings = { ["IDP_LOGIN_BINDING"] = "HTTP-POST" } };
        return setup.RunAsync(async _ =>
        {
            var page = await setup.OpenAsync(withJavaScript: true);
            await page.RunAndWaitForRequestAsync(
                () => page.GotoAsync("/me", new() { WaitUntil = Microsoft.Playwright.WaitUntilState.Commit }),
                request => request.Method == "POST" && request.Url.Contains("SSOService")
            );
            await page.EnterPasswordAsync("lund");

            Assert.Equal(200, await page.StatusOfAsync("/api/me"));
        });
    }
}
