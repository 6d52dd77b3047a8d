using NyaWeb.E2E.Support;

namespace NyaWeb.E2E.Browser;

/// <summary>As in production: the site and the IdP are on different sites, over https, and TLS ends at a proxy.</summary>
public class CrossSiteTests
{
    [Theory]
    [InlineData("HTTP-Redirect", true)]
    [InlineData("HTTP-POST", true)]
    [InlineData("HTTP-Redirect", false)]
    public Task SignInAndOut_FromEitherSide_EndsBothSessions(string logoutBinding, bool isEncrypted) =>
        new Setup
        {
            IsCrossSite = true,
            IdpSettings = { ["IDP_LOGOUT_BINDING"] = logoutBinding, ["IDP_ENCRYPT"] = isEncrypted ? "true" : "false" },
        }.RunAsync(async setup =>
        {
            var page = await setup.OpenAsync();
            List<string> posted = [];
            page.Request += (_, request) =>
                posted.AddRange(
                    request.Method == "POST" && request.PostData?.StartsWith("SAML", StringComparison.Ordinal) == true
                        ? [request.PostData]
                        : []
                );

            await page.GotoAsync("/statistics?department=4500");
            Assert.StartsWith(setup.IdpOrigin, page.Url);
            await page.EnterPasswordAsync("lund");
            Assert.Equal($"{setup.Origin}/statistics?department=4500", page.Url);
            var response = System.Text.Encoding.UTF8.GetString(
                Convert.FromBase64String(System.Web.HttpUtility.ParseQueryString(posted[0])["SAMLResponse"]!)
            );
            Assert.Equal(isEncrypted, response.Contains("EncryptedAssertion"));

            // From our side. That the IdP's session ended shows in its asking for the password again.
            await page.ClickButtonAsync("Logga ut");
            await page.WaitForSelectorAsync("#everywhere");
            await page.ClickLinkAsync("Logga in igen");
            await page.EnterPasswordAsync("lund");
            Assert.Equal(200, await page.StatusOfAsync("/api/me"));

            // From the IdP's side.
            var finish = $"{setup.IdpOrigin}/logout.php";
            await page.GotoAsync(
                $"{setup.IdpOrigin}/saml2/idp/SingleLogoutService.php?ReturnTo={finish}",
                new() { WaitUntil = Microsoft.Playwright.WaitUntilState.Commit }
            );
            await page.WaitForURLAsync(finish);
            await page.GotoAsync("/");
            Assert.Equal(401, await page.StatusOfAsync("/api/me"));

            Assert.Equal(logoutBinding == "HTTP-POST" ? 6 : 2, posted.Count);
        });
}
