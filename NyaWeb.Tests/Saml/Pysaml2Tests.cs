using System.Web;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml;

[Trait(Needs.Name, Needs.Program)]
public class Pysaml2Tests
{
    [Fact]
    public async Task Login_Pysaml2ReadsOurMetadataAndRequest_SignsTheUserIn()
    {
        var settings = new SiteSettings();
        var folder = settings.Folder;

        // Debian's own interpreter, which has Debian's packages.
        string[] idp =
        [
            "/usr/bin/python3",
            "-X",
            "utf8",
            Repository.Path("NyaWeb.Tests/Saml/pysaml2_idp.py"),
            TestKeys.Idp.KeyFile(folder),
            TestKeys.Idp.CertificateFile(folder),
        ];
        folder.Write("idps.xml", Child.Tool(idp));
        await using var site = new Site(settings);
        var visitor = site.Visitor();
        var metadata = folder.Write("site.xml", (await visitor.GetAsync("/saml/metadata")).Body);
        var request = HttpUtility.ParseQueryString(new Uri((await visitor.GetAsync("/saml/login")).Location).Query)[
            "SAMLRequest"
        ]!;

        var reply = await visitor.PostResponseAsync(Child.Tool([.. idp, metadata, request]));

        Assert.Equal("/", reply.Location);
        var me = await visitor.MeAsync();
        Assert.Equal(
            ("py@lu.se", "Py Åberg", "LU"),
            (me["userId"].Text(), me["displayName"].Text(), me["university"].Text())
        );
    }
}
