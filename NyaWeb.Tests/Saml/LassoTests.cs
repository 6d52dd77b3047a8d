using System.Text;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Saml;

[Trait(Needs.Name, Needs.Program)]
public sealed class LassoTests : IAsyncLifetime
{
    private readonly Site _site = new();

    private TempFolder Folder => _site.Settings.Folder;

    public async Task InitializeAsync()
    {
        Folder.Write("idp.xml", TestIdp.Lund.Metadata);
        File.Copy(TestKeys.Idp.KeyFile(Folder), Folder["idp.key"]);
        File.Copy(TestKeys.Idp.CertificateFile(Folder), Folder["idp.crt"]);
        Folder.Write("site.xml", (await _site.Visitor().GetAsync("/saml/metadata")).Body);
    }

    public async Task DisposeAsync() => await _site.DisposeAsync();

    [Theory]
    [InlineData("sign_in")]
    [InlineData("sign_in_encrypted")]
    public async Task Login_ThenOurLogout_IsConfirmedByLasso(string step)
    {
        var visitor = await SignInAsync(step);

        var answer = Lasso("answer_logout", QueryOf((await visitor.SignOutAsync()).Location));

        Assert.Equal("/signed-out?result=everywhere", (await visitor.GetAsync(new Uri(answer).PathAndQuery)).Location);
    }

    [Theory]
    [InlineData("REDIRECT")]
    [InlineData("SOAP")]
    public async Task Logout_AskedByLasso_EndsTheSessionAndOurAnswerVerifies(string binding)
    {
        var visitor = await SignInAsync("sign_in");
        var asked = Lasso("ask_logout", binding).Split('\n', 2);

        var answer =
            binding == "SOAP"
                ? (await _site.Visitor().PostSoapAsync(asked[1])).Body
                : QueryOf((await _site.Visitor().GetAsync(asked[0][SiteSettings.Origin.Length..])).Location);

        Assert.Equal(binding == "SOAP" ? "/saml/slo/soap" : "/saml/slo", new Uri(asked[0]).AbsolutePath);
        Assert.False(await visitor.IsSignedInAsync());
        Assert.EndsWith(":Success", Lasso("read_answer", answer));
    }

    private async Task<Visitor> SignInAsync(string step)
    {
        var visitor = _site.Visitor();
        var response = Lasso(step, QueryOf((await visitor.GetAsync("/saml/login")).Location));
        Assert.Equal(
            step == "sign_in_encrypted",
            Encoding.UTF8.GetString(Convert.FromBase64String(response)).Contains("EncryptedAssertion")
        );
        var reply = await visitor.PostAsync("/saml/acs", ("SAMLResponse", response));
        Assert.True(reply.Status == 302, _site.Log);
        var me = await visitor.MeAsync();
        Assert.Equal(("lasso@lu.se", "LU"), (me["userId"].Text(), me["university"].Text()));
        return visitor;
    }

    private static string QueryOf(string url) => url.Split('?', 2)[1];

    // Debian's own interpreter, which has Debian's packages.
    private string Lasso(params string[] words) =>
        Child
            .Tool(["/usr/bin/python3", Repository.Path("NyaWeb.Tests/Saml/lasso_idp.py"), Folder.Path, .. words])
            .Trim();
}
