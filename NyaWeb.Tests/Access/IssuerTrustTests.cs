using Microsoft.Extensions.Configuration;
using NyaWeb.Access;
using NyaWeb.Saml.Validating;
using NyaWeb.SignIn;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Access;

public class IssuerTrustTests
{
    [Theory]
    [InlineData("", "LU.se", "LU")]
    [InlineData("", "user.uu.se kth.se", "KTH UU")]
    [InlineData("", "student.lu.se lu.se.other.test", "")]
    [InlineData("Scopes:LU=other.test", "lu.se", "")]
    [InlineData("Scopes:mau:0=mah.se Scopes:mau:1=mau.se", "mau.se", "MAU")]
    [InlineData("TrustByScope=false", "lu.se", "")]
    [InlineData("TrustByScope=false Issuers:0:EntityId=idp Issuers:0:Universities:0=uu", "lu.se", "UU")]
    [InlineData("Issuers:0:EntityId=idp Issuers:0:Universities=GU,UU", "lu.se", "GU LU UU")]
    [InlineData("Issuers:0:EntityId=another Issuers:0:Universities=UU", "", "")]
    [InlineData("Issuers:0:EntityId=idp Issuers:0:Scopes=gu.se", "", "GU")]
    [InlineData("Issuers:0:EntityId=idp Issuers:0:Scopes=gu.se", "lu.se", "LU")]
    public void SpeaksFor_SettingsAndScopes_GiveTheUniversities(string settings, string scopes, string expected)
    {
        var configuration = new ConfigurationBuilder()
            .AddCommandLine([.. Words(settings).Select(setting => $"Access:{setting}")])
            .Build();

        Assert.Equal(Words(expected), IssuerTrust.From(configuration).SpeaksFor("idp", Words(scopes)));
    }

    [Theory]
    [InlineData("Scope regexp=\"false\">lu.se", "Scope regexp=\"true\">lu.se")]
    [InlineData(">lu.se<", ">other.test<")]
    public async Task SignIn_IdpWithoutTheLiteralScope_GetsNoRights(string pattern, string replacement)
    {
        await using var site = new Site(
            new(TestIdp.Lund with { EditMetadata = xml => xml.Change(pattern, replacement) })
        );
        var visitor = await site.SignInAsync();

        var me = await visitor.MeAsync();
        Assert.Equal("name-of-lova", me["userId"].Text());
        Assert.Equal(
            ["issuer-not-trusted"],
            me["ignored"]!.AsArray().Select(ignored => ignored!["reason"].Text()).Distinct()
        );
        Assert.Equal(403, (await visitor.GetAsync("/applicants")).Status);
    }

    [Theory]
    [InlineData("PrincipalName=p@lu.se SubjectId=s@LU.SE DisplayName=D CommonName=C", "s@LU.SE", "D")]
    [InlineData("SubjectId=s@uu.se PrincipalName=p@lu.se PairwiseId=w@lu.se CommonName=C GivenName=G", "p@lu.se", "C")]
    [InlineData("PrincipalName=p PairwiseId=w@lu.se TargetedId=t GivenName=G Surname=S", "w@lu.se", "G S")]
    [InlineData("PrincipalName=p@uu.se@lu.se TargetedId=t DisplayName= Surname=S", "t", "S")]
    [InlineData("PrincipalName=@lu.se", "name-id", "name-id")]
    public void UserIdentity_Attributes_AreTakenInOrderOfPreference(string attributes, string userId, string name) =>
        Assert.Equal(
            new(userId, name),
            UserIdentity.From(
                Words(attributes)
                    .Select(pair => pair.Split('='))
                    .ToLookup(pair => Enum.Parse<SamlAttribute>(pair[0]), pair => pair[1]),
                new NameId("name-id", null, null, null),
                new UserIds("idp", ["lu.se"]),
                allowsTransient: true
            )! with
            {
                OtherIds = null,
            }
        );

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
