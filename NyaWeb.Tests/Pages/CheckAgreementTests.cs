using System.Text.RegularExpressions;
using CsCheck;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>/check must give the verdicts that a sign-in with the same values gives.</summary>
public class CheckAgreementTests(SampleSite sample) : IClassFixture<SampleSite>
{
    private const string Verdicts = "#model, #verdicts li > code, #verdicts .tag, #verdicts .muted";

    private static readonly Gen<string> Value = Gen.Select(
        Seeded.OneOf("", "", "", "", "", "\"", "'", ";"),
        Seeded.OneOf(Login.G, Login.G, Login.G.ToUpperInvariant(), "urn:mace:swami.se:gmai:NyA:"),
        Seeded.OneOf("base", "department", "department", "admin"),
        Seeded.OneOf(":o=LU", ":o=LU", ";o=lu", ":o=XX", ""),
        Seeded.OneOf("", "", $":{Login.U}=3011", $";{Login.U}=4500", $@"\;{Login.U}=4500", $":{Login.U}="),
        Seeded.OneOf("", "", "", ";", ";4500", "; 4500", ",4500", ":", "\"", ";x:y", ";ou=1", @"\"),
        (before, prefix, role, university, department, after) =>
            before + prefix + role + university + department + after
    );

    [Fact]
    public async Task Values_InAnyWayOfPastingThem_GetTheVerdictsOfASignIn()
    {
        foreach (var values in Value.Array[1, 4].Cases(60))
        {
            var login = Login.With(values);
            var signedIn = (await (await sample.Site.SignInAsync(login)).GetAsync("/me")).Texts(Verdicts);

            foreach (var pasted in WaysToPaste(values))
            {
                var page = await sample.Site.Visitor().PostAsync("/check", ("values", pasted));

                Assert.Equal([pasted, .. signedIn], page.Texts(Verdicts).Prepend(pasted));
            }
        }
    }

    [Theory]
    [InlineData($"{Login.G}department:o=LU:{Login.U}=3011;4500")]
    [InlineData($"{Login.G}base:o=LU;")]
    [InlineData($"eduPersonEntitlement: {Login.G}base:o=LU;")]
    [InlineData($"eduPersonEntitlement: {Login.G}base:o=LU;{Login.G}department:o=LU")]
    public async Task Value_WithASemicolonThatASignInRefuses_IsRefusedAndCorrected(string pasted)
    {
        var page = await sample.Site.Visitor().PostAsync("/check", ("values", pasted));

        Assert.Equal("(malformed)", page.Text("#verdicts .muted"));
        Assert.NotEmpty(page.Texts("#verdicts p code"));
    }

    [Theory]
    [InlineData($"{Login.G}base:o=LU;{Login.G}department:o=LU", "JoinedValues")]
    [InlineData("dn: uid=a\nswamiGmaiAssertion: urn:mace:swami.se:gmai:NyA:base", "DirectoryAttribute")]
    [InlineData($"dn: uid=a\neduPersonEntitlement: {Login.G}base:o=LU\n\ndn: uid=b", "SeveralEntries")]
    [InlineData($"eduPersonEntitlement: {Login.G}base:o=LU\ndescription: {Login.G}department:o=LU", "OtherAttribute")]
    public async Task Values_ThatASignInMayGetOtherwise_AreJudgedWithANote(string pasted, string note)
    {
        var page = await sample.Site.Visitor().PostAsync("/check", ("values", pasted));

        Assert.NotEmpty(page.Texts("#verdicts li"));
        Assert.Equal([note], page.Attributes("[data-note]", "data-note"));
    }

    [Theory]
    [InlineData("base:o=LU")]
    [InlineData("department:o=LU:ladokInstitutionskod=4500")]
    [InlineData("department:ladokInstitutionskod=4500:o=lu")]
    [InlineData($"department;o=LU;{Login.U}=3011")]
    public async Task DirectorysForm_IsCorrectedAsSetupsRuleRewritesIt(string rest)
    {
        var value = $"urn:mace:swami.se:gmai:NyA:{rest}";

        var page = await sample.Site.Visitor().PostAsync("/check", ("values", value));

        Assert.Equal(page.Text("#verdicts p code"), Assert.Single(await RewrittenAsync(value)));
        Assert.Empty(await RewrittenAsync(value.Replace("o=LU", "o=UU", StringComparison.OrdinalIgnoreCase)));
    }

    [Theory]
    [InlineData("\"")]
    [InlineData(" '")]
    [InlineData("- ")]
    public async Task QuotedValue_BesideAnLdifLine_GetsAVerdict(string before)
    {
        var pasted = $"eduPersonEntitlement: {Login.G}base:o=LU\n{before}{Login.G}department:o=LU\"";

        var page = await sample.Site.Visitor().PostAsync("/check", ("values", pasted));

        Assert.Equal((2, "(malformed)"), (page.Texts("#verdicts > li").Length, page.Text("#verdicts .muted")));
    }

    private async Task<IEnumerable<string>> RewrittenAsync(string value)
    {
        var rules = (await sample.Site.Visitor().GetAsync("/setup?university=LU")).Text("#shibboleth-resolver");
        return from rule in Regex.Matches(
                rules,
                "<ReturnValue>(.*?)</ReturnValue> <SourceValue[^>]*>(.*?)</SourceValue>"
            )
            let match = Regex.Match(value, $"^{rule.Groups[2].Value}$", RegexOptions.IgnoreCase)
            where match.Success
            select match.Result(rule.Groups[1].Value);
    }

    private static string[] WaysToPaste(string[] values) =>
        [
            string.Join('\n', values),
            string.Concat(values.Select(value => $"eduPersonEntitlement: {value}\r\n")),
            string.Concat(
                values.Select(value => $"swamiGmaiAssertion: {value[..20]}\n {value[20..]}\n").Prepend("dn: uid=a\n")
            ),
            string.Concat(values.Select(value => $"eduPersonEntitlement:: {Visitor.Base64(value)}\n")),
        ];
}
