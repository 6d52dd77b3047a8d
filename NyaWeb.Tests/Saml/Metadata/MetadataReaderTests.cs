using System.Text;
using CsCheck;
using NyaWeb.Saml.Metadata;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml.Metadata;

[Trait(Needs.Name, Needs.Program)]
public sealed class MetadataReaderTests : IDisposable
{
    private static readonly DateTimeOffset Now = new(2027, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly string Unsigned = TestIdp.Aggregate(
        Now.AddDays(7),
        TestIdp.Lund.Metadata,
        TestIdp.Uppsala.Metadata
    );
    private static readonly string Signed = new Xmlsec().Sign(Unsigned, TestKeys.Federation);
    private static readonly string Intruder = new TestIdp("kth.se").Metadata;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Read_SignedAggregate_GivesWhatEachIdpPublishes()
    {
        var idp = Read(Signed).IdentityProviders[TestIdp.Lund.EntityId];

        Assert.Equal(new("Lunds universitet", "Lund University"), idp.Name);
        Assert.Equal(["lu.se"], idp.Scopes);
        Assert.Equal([TestKeys.Idp.Thumbprint], idp.SigningKeys.Select(key => key.Thumbprint));
        Assert.Equal(
            ("https://idp.lu.se.test/sso", "https://idp.lu.se.test/slo", "it@lu.se.test", Now.AddDays(7)),
            (idp.Login.Url, idp.Logout!.Requests.Url, idp.SupportEmail, idp.ValidUntil)
        );
    }

    [Theory]
    [InlineData("whole document")]
    [InlineData("with comments")]
    [InlineData("inclusive prefixes")]
    [InlineData("inclusive SignedInfo")]
    [InlineData("sha512")]
    [InlineData("ecdsa")]
    public void Read_AwkwardXmlSignedByXmlsec_Verifies(string form)
    {
        const string Awkward = """
            <md:Extensions xmlns="urn:default" xmlns:z="urn:a" xmlns:a="urn:z" xmlns:xs="urn:unused">
              <e z:b="1" a:b="2" b="&#9;&#10;&#13;&quot;&lt;>'" a='x
              y' xml:lang="sv" xml:space="preserve">å &#13; &amp; > 𝄞 <![CDATA[<&>]]><!-- comment --><none xmlns=""><z:e xmlns:z="urn:other"/></none><z:e/></e>
            </md:Extensions>
            """;
        var xmlsec = form switch
        {
            "whole document" => new Xmlsec { Reference = "" },
            "with comments" => new()
            {
                Transform = Xmlsec.Exclusive + "WithComments",
                Canonicalization = Xmlsec.Exclusive + "WithComments",
            },
            "inclusive prefixes" => new() { InclusivePrefixes = "xs #default absent" },
            "inclusive SignedInfo" => new() { Canonicalization = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315" },
            "sha512" => new() { Method = Xmlsec.More + "rsa-sha512", Digest = Xmlsec.Enc + "sha512" },
            _ => new() { Method = Xmlsec.More + "ecdsa-sha384", Digest = Xmlsec.More + "sha384" },
        };
        var key = form == "ecdsa" ? TestKeys.Ecdsa : TestKeys.Federation;
        var xml = xmlsec.Sign(
            $"<?xml-stylesheet href='a.xsl'?><!-- before -->\n{Unsigned.Change("<md:EntityDescriptor ", Awkward + "$0")}\n<?after?>",
            key
        );

        Assert.Equal(
            2,
            MetadataReader
                .ReadFile(_folder.Write("m.xml", xml), new([key], TimeSpan.FromDays(28)), Now)
                .IdentityProviders.Count
        );
    }

    [Fact]
    public void Read_GeneratedNamespacesAndText_AgreesWithXmlsec()
    {
        var attributes = Seeded
            .OneOf(
                " xmlns=''",
                " xmlns='urn:1'",
                " xmlns:p='urn:2'",
                " xmlns:q='urn:0'",
                " p:a='&#13;'",
                " q:b='é'",
                " c=' \t'",
                " B='𝄞'",
                " xml:lang='en'"
            )
            .Array[0, 4]
            .Select(chosen => string.Concat(chosen.DistinctBy(attribute => attribute.Split('=')[0])));
        var level = Gen.Select(
            Seeded.OneOf("e", "p:e", "q:e"),
            attributes,
            Seeded.OneOf("", " ", "a&#13;\n", "&lt;]]&gt;", "\u0085\u2028\uFFFD", new string('å', 700))
        );
        var trees = level
            .Array[1, 6]
            .Select(levels =>
                levels.Aggregate("", (inner, l) => $"<{l.Item1}{l.Item2}>{l.Item3}{inner}<{l.Item1}/></{l.Item1}>")
            )
            .Cases(500);
        var xml = Unsigned.Change(
            "<md:EntityDescriptor ",
            $"<md:Extensions xmlns:p='urn:p' xmlns:q='urn:q'>{string.Concat(trees)}</md:Extensions>$0"
        );

        Assert.All([null, "q", "#default"], prefixes =>
            Assert.Equal(
                2,
                Read(new Xmlsec { InclusivePrefixes = prefixes }.Sign(xml, TestKeys.Federation)).EntityCount
            )
        );
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void Read_ByteOrderMark_IsRead(string encoding)
    {
        File.WriteAllText(_folder["m.xml"], Signed, Encoding.GetEncoding(encoding));

        Assert.Equal(
            2,
            MetadataReader
                .ReadFile(_folder["m.xml"], new([TestKeys.Federation], TimeSpan.FromDays(28)), Now)
                .EntityCount
        );
    }

    [Theory]
    [InlineData(">uu.se<", ">kth.se<", "changed since")]
    [InlineData("validUntil=\"2027-01-08", "validUntil=\"2027-01-09", "changed since")]
    [InlineData("</md:EntitiesDescriptor>", "{intruder}$0", "changed since")]
    [InlineData("<ds:Signature .*</ds:Signature>", "$0$0", "changed since")]
    [InlineData("<ds:Signature .*</ds:Signature>", "", "not signed")]
    [InlineData(
        "^.*$",
        $"<md:EntitiesDescriptor xmlns:md='{TestIdp.MetadataNs}' validUntil='2027-01-08T00:00:00Z'>{{intruder}}$0</md:EntitiesDescriptor>",
        "not signed"
    )]
    [InlineData("<ds:DigestValue>.{4}", "<ds:DigestValue>AAAA", "not signed by")]
    [InlineData("ID=\"aggregate", "ID=\"other", "does not refer")]
    [InlineData("<ds:Reference .*</ds:Reference>", "$0$0", "more than one")]
    [InlineData(
        "</ds:Transforms>",
        "<ds:Transform Algorithm='http://www.w3.org/TR/1999/REC-xpath-19991116'/>$0",
        "transforms should be"
    )]
    [InlineData("rsa-sha256", "rsa-md5", "no longer safe")]
    [InlineData("</md:EntitiesDescriptor>", "", "end of file")]
    [InlineData("</md:EntitiesDescriptor>", "<?pi?>$0", "processing instruction")]
    [InlineData("^", "<!DOCTYPE a>", "DTD")]
    public void Read_TamperedAggregate_IsRefused(string pattern, string replacement, string problem) =>
        Assert.Contains(
            problem,
            Assert
                .Throws<MetadataException>(() =>
                    Read(Signed.Change(pattern, replacement.Replace("{intruder}", Intruder)))
                )
                .Message
        );

    [Fact]
    public void Read_EntityInsideTheSignature_IsNotTaken() =>
        Assert.Equal(
            2,
            Read(Signed.Change("</ds:Signature>", $"<ds:Object>{Intruder}</ds:Object>$0")).IdentityProviders.Count
        );

    [Fact]
    public void Read_SignedByAnotherKey_IsRefused() =>
        Assert.Contains(
            "not signed by",
            Assert.Throws<MetadataException>(() => Read(XmlSecurity.Sign(Unsigned, TestKeys.Other))).Message
        );

    [Theory]
    [InlineData(null, "no validUntil")]
    [InlineData(0, "expired")]
    [InlineData(29, "more than 28 days")]
    public void Read_ValidUntilMissingPastOrTooFarOff_IsRefused(int? days, string problem)
    {
        var xml = XmlSecurity.Sign(
            TestIdp.Aggregate(days is null ? null : Now.AddDays(days.Value), TestIdp.Lund.Metadata),
            TestKeys.Federation
        );

        Assert.Contains(problem, Assert.Throws<MetadataException>(() => Read(xml)).Message);
    }

    [Fact]
    public void Read_MixedAggregate_SkipsOnlyTheBrokenEntities()
    {
        string Entity(string scope, string pattern, string replacement) =>
            new TestIdp(scope).Metadata.Change(pattern, replacement);
        var xml = TestIdp.Aggregate(
            Now.AddDays(7),
            TestIdp.Aggregate(Now.AddDays(1), TestIdp.Aggregate(Now.AddDays(9), TestIdp.Lund.Metadata)),
            Entity("saml1.se", TestIdp.ProtocolNs, "urn:oasis:names:tc:SAML:1.1:protocol"),
            Entity("key.se", "<ds:X509Certificate>", "$0?"),
            Entity("script.se", "https://idp.script.se.test/sso", "javascript:alert(1)"),
            Entity("date.se", " entityID", " validUntil='soon'$0"),
            Entity("old.se", " entityID", " validUntil='2020-01-01T00:00:00Z'$0"),
            Entity("help.se", "errorURL=\"https", "errorURL=\"javascript"),
            Entity("lu.se", ">lu.se<", ">kth.se<"),
            "<md:EntityDescriptor entityID='sp'><md:SPSSODescriptor/></md:EntityDescriptor><md:EntitiesDescriptor/>",
            TestIdp.Uppsala.Metadata
        );

        var set = MetadataReader.ReadFile(_folder.Write("m.xml", xml), new([], TimeSpan.Zero), Now);

        Assert.Equal(10, set.EntityCount);
        Assert.Equal(
            ["help.se", "lu.se", "uu.se"],
            set.IdentityProviders.Keys.Select(id => set.Find(id, Now)?.Scopes[0]).OfType<string>().Order()
        );
        Assert.Equal(["key", "script", "date", "lu"], set.Skipped.Select(line => line.Split('.')[1]));
        Assert.Equal(Now.AddDays(1), set.Find(TestIdp.Lund.EntityId, Now)!.ValidUntil);
        Assert.Null(set.Find("https://idp.help.se.test/idp", Now)!.ErrorUrl);
    }

    [Fact]
    public void Read_OverTheLimits_IsRefused()
    {
        using (var sparse = File.Create(_folder["large.xml"]))
        {
            sparse.SetLength(MetadataReader.MaxBytes + 1);
        }

        Assert.Contains(
            "512 MB",
            Assert
                .Throws<MetadataException>(() =>
                    MetadataReader.ReadFile(_folder["large.xml"], new([], TimeSpan.Zero), Now)
                )
                .Message
        );
        Assert.Contains(
            "64 levels",
            Assert
                .Throws<MetadataException>(() =>
                    Read(Signed.Change("<md:Extensions>", string.Concat(Enumerable.Repeat("<a>", 70))))
                )
                .Message
        );
    }

    private MetadataSet Read(string xml) =>
        MetadataReader.ReadFile(_folder.Write("m.xml", xml), new([TestKeys.Federation], TimeSpan.FromDays(28)), Now);
}
