using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

public class UniversitiesTests
{
    private static readonly TestIdp Namesake = new("new.test") { NameSv = "Umeå Universitet (test)" };

    [Theory]
    [InlineData("data")]
    [InlineData("empty")]
    public void Universities_WithOrWithoutASnapshot_ShowsSpeakersGapsAndNamesakes(string storage)
    {
        using var settings = new SiteSettings(TestIdp.Lund, Namesake, new("mau.se"), new("other.test"));
        settings["Storage:Directory"] = settings.Folder[storage];
        settings["Access:Issuers:0:EntityId"] = "https://idp.other.test.test/idp";
        settings["Access:Issuers:0:Universities"] = "LU";

        var outcome = Cli.Run(settings, "universities");
        var doctor = Cli.Run(settings, "doctor").Output;

        Assert.Equal(0, outcome.Status);
        Assert.All(
            [
                "LU .* https://idp.lu.se.test/idp",
                "LU .* https://idp.other.test.test/idp",
                "MAU .* https://idp.mau.se.test/idp",
                "UMU .* nobody",
            ],
            line => Assert.Matches($"(?m)^{line}$", outcome.Output)
        );
        Assert.Matches(
            $"^warning: {Namesake.EntityId} has the name of Umeå universitet.*its scope is new.test",
            outcome.Errors
        );
        Assert.Matches(
            @"warn  2 of \d+ universities have an identity provider.* UMU .*\nwarn  1 identity providers have a university's name",
            doctor
        );
    }

    [Fact]
    public async Task Universities_FederationIsDown_DoesNotSayNobody()
    {
        await using var federation = new LoopbackServer(LoopbackServer.Status(503));
        using var settings = new SiteSettings().WithSigned(federation.Url);

        var outcome = Cli.Run(settings, "universities");

        Assert.Equal(1, outcome.Status);
        Assert.DoesNotContain("nobody", outcome.Output);
    }

    [Fact]
    public void Doctor_AuthorityThatNoIdpNames_Warns()
    {
        using var settings = new SiteSettings { ["Access:RegistrationAuthority"] = "https://www.swamid.se" };

        Assert.Contains(
            "no identity provider is registered by https://www.swamid.se",
            Cli.Run(settings, "doctor").Output
        );
    }
}
