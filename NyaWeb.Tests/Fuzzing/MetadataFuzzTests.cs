using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using NyaWeb.Saml.Metadata;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

public sealed class MetadataFuzzTests : IDisposable
{
    private static readonly DateTimeOffset Now = new(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly string Unsigned = TestIdp.Aggregate(
        Now.AddDays(7),
        TestIdp.Lund.Metadata,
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
                    idp.ErrorUrl,
                    idp.SupportEmail,
                    Keys = idp.SigningKeys.Select(key => key.Thumbprint),
                });
            return JsonSerializer.Serialize(taken);
        }
        catch (MetadataException)
        {
            return null;
        }
    }
}
