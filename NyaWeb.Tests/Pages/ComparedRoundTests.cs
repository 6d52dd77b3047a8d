using NyaWeb.Admissions;
using NyaWeb.Tests.Admissions;

namespace NyaWeb.Tests.Pages;

public class ComparedRoundTests(SampleSite sample) : IClassFixture<SampleSite>
{
    [Theory]
    [InlineData("round=HT2027", "HT2026", "Hösttermin 2026 (föregående)", "Jämförs med Hösttermin 2026.")]
    [InlineData("round=HT2027&compare=vt2027", "VT2027", "Vårtermin 2027", "Jämförs med Vårtermin 2027.")]
    [InlineData("round=VT2027", null, "Ingen omgång", "Det finns ingen tidigare omgång av samma slag")]
    [InlineData("round=HT2026", null, "Ingen omgång", "Det finns ingen tidigare omgång av samma slag")]
    public async Task Round_IsComparedWithTheChosenOneOrThePreviousOfItsKind(
        string query,
        string? compared,
        string option,
        string note
    )
    {
        var page = await (await sample.Site.SignInAsync()).GetAsync($"/statistics?{query}&details=yes");

        Assert.Equal(compared, page.Texts(".total .before th").SingleOrDefault());
        Assert.Equal(option, page.Texts("#compare :is(:first-child, [selected])")[^1]);
        Assert.StartsWith(note, page.Text("#compared"));
    }

    [Theory]
    [InlineData("HT2026", "ht27", true)]
    [InlineData("HT-2026", "HT2027", true)]
    [InlineData("20262", "20272", true)]
    [InlineData("20271", "20272", false)]
    [InlineData("MASTERHT27", "HT2026", false)]
    [InlineData("HT2026-1", "HT2027-2", false)]
    public void Rounds_AreOfOneKindIfOnlyTheYearDiffers(string one, string other, bool isSameKind) =>
        Assert.Equal(isSameKind, new Round(one, "").Kind == new Round(other, "").Kind);

    [Theory]
    [InlineData("compare=HT1999", 404)]
    [InlineData("compare=HT1999&format=csv", 404)]
    [InlineData("compare=HT2026&compare=VT2027", 404)]
    [InlineData("compare=ht2027", 400)]
    public async Task Comparison_ThatCannotBeMade_IsRefused(string query, int status)
    {
        var reply = await (await sample.Site.SignInAsync()).GetAsync($"/statistics?{query}");

        Assert.Equal(status, reply.Status);
        Assert.Equal("Omgångarna kan inte jämföras", reply.Text("h1"));
    }

    [Theory]
    [InlineData("compare=HT2026")]
    [InlineData("compare=ht2026&view=years")]
    public async Task Form_MovingToTheComparedRound_ShowsThatRoundAndDownloadsNothing(string query)
    {
        var visitor = await sample.Site.SignInAsync();
        var page = await visitor.GetAsync($"/statistics?{query}");

        var moved = await visitor.UseFormAsync(page, "#selection", ("round", "HT2026"), ("format", "csv"));

        Assert.Equal("Hösttermin 2026", moved.Text(".selection"));
    }
}
