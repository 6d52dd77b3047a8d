using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml;

public class GeneratedKeyTests
{
    [Fact]
    public async Task Start_WithoutAKey_SaysThatItMadeOneAndLoudlyIfThereHadBeenAnother()
    {
        await using var site = new Site(new SiteSettings().WithKeys());
        await site.RestartAsync();
        Assert.Single(Regex.Matches(site.Log, "(?i)made a new SAML key"));

        File.Delete(site.Settings.Folder["data/keys/saml-v1.pem"]);
        await site.RestartAsync();

        Assert.Matches("MADE A NEW SAML KEY.*\"@l\":\"Warning\"", site.Log);
    }
}
