using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using NyaWeb.Saml.Metadata;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

public sealed class MetadataFuzzTests : IDisposable
{
    private static readonly DateTimeOffset Now = new(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>What the test IdPs' metadata lacks of all that we read.</summary>
    private const string Extensions = """
        <md:Extensions xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion">
          <RegistrationInfo xmlns="urn:oasis:names:tc:SAML:metadata:rpi" registrationAuthority="http://www.swamid.se/"/>
          <EntityAttributes xmlns="urn:oasis:names:tc:SAML:metadata:attribute">
            <saml:Attribute Name="http://macedir.org/entity-category">
              <saml:AttributeValue>http://refeds.org/category/hide-from-discovery</saml:AttributeValue>
            </saml:Attribute>
            <saml:Attribute Name="urn:oasis:names:tc:SAML:attribute:assurance-certification">
              <saml:AttributeValue>http://www.swamid.se/policy/assurance/al2</saml:AttributeValue>
            </saml:Attribute>
          </EntityAttributes>
        </md:Extensions>
        """;

    private static readonly string Unsigned = TestIdp.Aggregate(
        Now.AddDays(7),
        TestIdp.Lund.Metadata.Change("<md:IDPSSODescriptor", $"{Extensions}$0 WantAuthnRequestsSigned=\"true\""),
        TestIdp.Uppsala.Metadata.Change(" entityID=", " validUntil=\"2027-01-05T00:00:00Z\" cacheDuration=\"PT1H\"$0")
    );

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public Task Signed_IsRefusedOrGivesTheSame()
    {
        var signed = XmlSecurity.Sign(Unsigned, TestKeys.Federation);
        var expected = Read(Encoding.UTF8.GetBytes(signed), TestKeys.Federation);
        Assert.Contains("uu.se", expected);
        Assert.Contains("assurance/al2", expected);
        return Fuzz.RunAsync(1000, mutator =>
        {
            var bytes = mutator.Any(true, true, true, false)
                ? Encoding.UTF8.GetBytes(mutator.Xml(signed))
                : mutator.Bytes(Encoding.UTF8.GetBytes(signed));

            Assert.Equal(expected, Read(bytes, TestKeys.Federation) ?? expected);
        });
    }

    [Fact]
    public Task Unsigned_IsRefusedOrGivesOnlyWebAddresses() =>
        Fuzz.RunAsync(1000, mutator =>
            Assert.DoesNotMatch("(?i)\"Url\":\"(?!https?:)", Read(Encoding.UTF8.GetBytes(mutator.Xml(Unsigned))) ?? "")
        );

    /// <summary>All that is taken from it, or null if it is refused.</summary>
    private string? Read(byte[] xml, params X509Certificate2[] signers)
    {
        File.WriteAllBytes(_folder["m.xml"], xml);
        try
        {
            var set = MetadataReader.ReadFile(_folder["m.xml"], new(signers, TimeSpan.FromDays(28)), Now);
            var taken = set
                .IdentityProviders.Values.OrderBy(idp => idp.EntityId, StringComparer.Ordinal)
                .Select(idp => new
                {
                    idp.EntityId,
                    idp.Name,
                    idp.Login,
                    idp.Logout,
                    idp.Scopes,
                    idp.Certifications,
                    idp.ValidUntil,
                    idp.RegistrationAuthority,
                    idp.WantsSignedRequests,
                    idp.HideFromDiscovery,
                    idp.ErrorUrl,
                    idp.SupportEmail,
                    Keys = idp.SigningKeys.Select(key => key.Thumbprint),
                });
            return JsonSerializer.Serialize(
                new
                {
                    set.ValidUntil,
                    set.CacheDuration,
                    set.EntityCount,
                    set.RootEntityId,
                    taken,
                }
            );
        }
        catch (MetadataException)
        {
            return null;
        }
    }
}
