using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using NyaWeb.Settings;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Settings;

public class SettingTyposTests
{
    [Theory]
    [InlineData("Saml:RequiresMfa", "Saml:RequireMfa")]
    [InlineData("SAML:REQUIRE_MFA", "SAML:RequireMfa")]
    [InlineData("Saml:RequireAssurance", "Saml:RequiredAssurance")]
    [InlineData("Saml:Key:0:Certificate", "Saml:Keys")]
    [InlineData("Saml:Metadata:1:SigningCertficate", "Saml:Metadata:1:SigningCertificate")]
    [InlineData("Access:Issuers:0:University", "Access:Issuers:0:Universities")]
    [InlineData("Access:TrustByScopes", "Access:TrustByScope")]
    [InlineData("Storage:Reids", "Storage:Redis")]
    [InlineData("Saml:RequireMfa:0", "Saml:RequireMfa")]
    [InlineData("Access:RequireMfa", "Saml:RequireMfa")]
    [InlineData("Saml:Metadata_0_Kind", "Saml:Metadata:0:Kind")]
    [InlineData("Saml_RequireMfa", "Saml:RequireMfa")]
    [InlineData("Smal:RequireMfa", "Saml:RequireMfa")]
    [InlineData("RateLimit:UserPerMinute", "RateLimits:UserPerMinute")]
    public void Find_NameCloseToARealOne_StopsAndSuggestsIt(string written, string meant) =>
        Assert.EndsWith(
            $"Did you mean {meant}?",
            Assert.Throws<SettingException>(() => Find($"{written}=true")).Message
        );

    [Theory]
    [InlineData("Saml:Colour=secret", "Saml:Colour: is not a setting")]
    [InlineData("Audit:Directory=secret", "Audit:Directory: is not a setting")]
    [InlineData("Saml:Keys=old,secret", "Saml:Keys: is a section")]
    [InlineData("Saml:Metadata:0=secret", "Saml:Metadata:0: is a section")]
    [InlineData("Access:Scopes=secret", "Access:Scopes: is a section")]
    [InlineData("Operator:Name=\"secret\"", "Operator:Name: has quotes")]
    [InlineData("Access:Scopes:LU:0='secret'\r", "Access:Scopes:LU:0: has quotes")]
    [InlineData("OTEL_SERVICE_NAME=\"secret\"", "OTEL_SERVICE_NAME: has quotes")]
    [InlineData("SAML_REQUIRE_MFA=secret", "SAML_REQUIRE_MFA: is ignored")]
    public void Find_OtherSlip_WarnsWithoutTheValue(string setting, string warning)
    {
        var found = Assert.Single(Find(setting)).ToString();

        Assert.StartsWith(warning, found);
        Assert.DoesNotContain("secret", found);
    }

    [Fact]
    public void Find_EveryRealSettingAndOtherProgramsVariables_FindsNothing() =>
        Assert.Empty(
            Find([
                .. KnownSettings.All.Select(name =>
                    $"{Regex.Replace(name, @"\bN\b", "first").ToUpperInvariant()}=value"
                ),
                .. KnownSettings.Lists.Select(name => $"{name}:0=value"),
                "PATH=/bin",
                "STORAGE=/mnt",
                "AUDIT_PORT=1",
                "STORAGE_DIRECTORY=/x",
                "Serilog:Using:0=x",
                "Metrics:EnabledMetrics:x=true",
            ])
        );

    [Theory]
    [InlineData("72:00:00", 72.0)]
    [InlineData("24:00:00", 24.0)]
    [InlineData("100:30", 100.5)]
    [InlineData("23:00:00", 23.0)]
    [InlineData("3.00:00:00", 72.0)]
    [InlineData("3:00:00:00", 72.0)]
    [InlineData("00:90:00", null)]
    [InlineData("72", null)]
    [InlineData("-72:00:00", null)]
    public void Duration_HoursFirst_AreNeverDays(string text, double? hours)
    {
        var setting = Read($"Saml:Metadata:0:MaxValidity={text}").GetSection("Saml:Metadata:0:MaxValidity");

        if (hours is null)
        {
            Assert.Throws<SettingException>(() => setting.Duration(default));
        }
        else
        {
            Assert.Equal(hours, setting.Duration(default).TotalHours);
        }
    }

    [Fact]
    public async Task Start_WithSlipsThatAReleaseTook_WarnsAndWorks()
    {
        await using var site = new Site(
            new()
            {
                ["Saml:Colour"] = "blue",
                ["Access:Issuers:0:EntityId"] = TestIdp.Lund.EntityId,
                ["Access:Issuers:0:Universities"] = "LUND lu\r",
                ["Access:Scopes:XYZ"] = "xyz.test",
                ["Access:TrustByScope"] = "false\r",
            }
        );

        await site.AcceptsAsync(new());
        Assert.All(["Saml:Colour", "the code 'LUND'", "the code 'XYZ'"], slip => Assert.Contains(slip, site.Log));
        Assert.DoesNotContain("the code 'lu", site.Log);
    }

    [Fact]
    public void Read_SettingThatIsNotListed_Throws() =>
        Assert.Throws<InvalidOperationException>(() => Read().GetSection("Saml:Unlisted").Text());

    [Fact]
    public void Docs_NameExactlyTheKnownSettings()
    {
        var firstCells = File.ReadLines(Repository.Path("docs/settings.md"))
            .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
            .Select(line => line.Split('|')[1]);
        var documented = firstCells
            .SelectMany(cell => Regex.Matches(cell, @"`(\w+:[\w:<>]+)`(\*?)"))
            .SelectMany(match =>
                match.Groups[2].Value == "*"
                    ? [match.Groups[1].Value, $"{match.Groups[1]}En"]
                    : new[] { match.Groups[1].Value }
            )
            .Select(name => name.Replace("<code>", KnownSettings.Any));

        Assert.Equal(KnownSettings.All.Order(), documented.Order());
    }

    [Fact]
    public void Example_HasNoSlips() =>
        Assert.Empty(
            Find([
                .. File.ReadLines(Repository.Path("docs/examples/nyaweb.env"))
                    .Where(line => line.Contains('='))
                    .Select(line => line.Replace("__", ":")),
            ])
        );

    private static IConfiguration Read(params string[] settings) =>
        new ConfigurationBuilder().AddCommandLine(settings).Build();

    private static IReadOnlyList<SettingWarning> Find(params string[] settings) => SettingTypos.Find(Read(settings));
}
