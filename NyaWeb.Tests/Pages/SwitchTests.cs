using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

public sealed class SwitchTests : IAsyncLifetime
{
    private static readonly Login Two = Login.With($"{Login.G}base:o=LU", $"{Login.G}department:o=UU");

    private readonly Site _site = new(new() { ["Access:Scopes:UU"] = "lu.se" });

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await _site.DisposeAsync();

    [Fact]
    public async Task PageThatNeedsTheOtherUniversitysRole_OffersTheSwitchAndThenOpens()
    {
        var visitor = await _site.SignInAsync(Two);

        var refused = await visitor.GetAsync("/lists?kind=admitted");
        Assert.Equal((403, "MissingRole"), (refused.Status, refused.Cause));
        Assert.All([refused, await visitor.GetAsync("/me")], page =>
            Assert.DoesNotContain("department:o=LU", page.Body)
        );
        var opened = await visitor.UseFormAsync(refused, "#switch", ("university", "UU"));

        Assert.Equal((200, "/lists?kind=admitted"), (opened.Status, opened.Address));
    }

    [Theory]
    [InlineData("lova", "department")]
    [InlineData("next", "base")]
    public async Task SwitchInTheHeader_IsRememberedAtTheSameUsersNextSignIn(string user, string role)
    {
        var visitor = await _site.SignInAsync(Two);

        await visitor.UseFormAsync(await visitor.GetAsync("/applicants"), "#header-switch", ("university", "UU"));
        await visitor.SignOutAsync();
        var response = await visitor.FetchResponseAsync(Two with { User = user });
        visitor.Cookies.Remove("__Host-nyaweb.university");
        await visitor.PostResponseAsync(response);

        Assert.Equal([role], (await visitor.MeAsync())["roles"].Strings());
    }

    [Theory]
    [InlineData("UU")]
    [InlineData("nonsense")]
    public async Task Cookie_ForAUniversityWithoutRights_GivesNothing(string code)
    {
        var visitor = await _site.SignInAsync();
        var mark = (await visitor.GetAsync("/api/session")).Header("Session-User");
        visitor.Cookies["__Host-nyaweb.university"] = $"{mark}:{code}";

        await visitor.SignInAsync();

        Assert.Contains("(LU)", (await visitor.GetAsync("/me")).Text(".who"));
        Assert.Empty((await visitor.GetAsync("/me")).Texts("#header-switch"));
    }
}
