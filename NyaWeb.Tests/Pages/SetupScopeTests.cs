using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

/// <summary>The built-in list has mah.se and mau.se for Malmö, and only gu.se for Gothenburg.</summary>
public class SetupScopeTests
{
    [Theory]
    [InlineData("MAU", "mau.se", "mau.se")]
    [InlineData("MAU", "student.example MAU.se", "mau.se")]
    [InlineData("MAU", "mah.se mau.se", "YOUR-SCOPE")]
    [InlineData("MAU", "lu.se", "YOUR-SCOPE")]
    [InlineData("GU", "lu.se", "gu.se")]
    public async Task AdfsUserId_EndsInTheScopeOfTheIdpsMetadata(string university, string published, string scope)
    {
        var scopes = string.Concat(published.Split(' ').Select(one => $"<shibmd:Scope>{one}</shibmd:Scope>"));
        var idp = new TestIdp { EditMetadata = xml => xml.Change("<shibmd:Scope.*</shibmd:Scope>", scopes) };
        await using var site = new Site(new(idp));

        var page = await site.Visitor().GetAsync($"/setup?university={university}");

        Assert.Contains($"c.Value + \"@{scope}\"", page.Text("#adfs"));
        Assert.Equal(scope == "YOUR-SCOPE", page.Texts("#unknown-scope").Length == 1);
    }
}
