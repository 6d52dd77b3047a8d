using Microsoft.Extensions.Configuration;
using NyaWeb.Saml;
using NyaWeb.Settings;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml;

public sealed class KeyFilesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("pkey -aes256 -passout pass:secret", "with a password")]
    [InlineData("rsa -traditional -aes256 -passout pass:secret", "with a password")]
    [InlineData("pkey -outform DER", "no PEM private key")]
    [InlineData("pkey -pubout", "no PEM private key")]
    [Trait(Needs.Name, Needs.Program)]
    public void ReadPair_KeyThatCannotBeUsed_SaysWhy(string conversion, string said)
    {
        Child.Tool([
            "openssl",
            .. conversion.Split(' '),
            "-in",
            TestKeys.Site.KeyFile(_folder),
            "-out",
            _folder["key"],
        ]);

        Assert.Contains(said, Refusal(_folder["key"]));
    }

    [Fact]
    public void ReadPair_AnotherCertificatesKey_SaysSo() =>
        Assert.Contains("does not match Saml:Keys:0:Certificate", Refusal(TestKeys.Other.KeyFile(_folder)));

    private string Refusal(string keyFile)
    {
        string[] settings =
        [
            $"Saml:Keys:0:Certificate={TestKeys.Site.CertificateFile(_folder)}",
            $"Saml:Keys:0:PrivateKey={keyFile}",
        ];
        var pair = new ConfigurationBuilder().AddCommandLine(settings).Build().GetSection("Saml:Keys:0");
        return Assert.Throws<SettingException>(() => KeyFiles.ReadPair(pair)).Message;
    }
}
