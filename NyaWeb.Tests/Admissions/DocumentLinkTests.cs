using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>A link or an audit record means the same document after any import, or nothing.</summary>
public sealed class DocumentLinkTests : IDisposable
{
    private const string ExamLink = $"/applicants/a1/documents/{SampleExport.Exam}";

    private readonly SampleExport _export = new();

    public void Dispose() => _export.Dispose();

    [Theory]
    [InlineData("documents.csv", "\na1,Ex", "\na1,Nytt,2027-04-01,files/letter.pdf$0", 200)]
    [InlineData("documents.csv", "(a1,Ex.*?\n)(a1,Brev.*?\n)", "$2$1", 200)]
    [InlineData("documents.csv", "a1,Ex.*?\n", "", 404)]
    [InlineData("documents.csv", "Examensbevis", "Annat", 404)]
    [InlineData("files/exam.pdf", "exam", "another exam", 404)]
    public async Task Link_AfterTheNextImport_GivesTheSameDocumentOrNone(
        string file,
        string pattern,
        string replacement,
        int status
    )
    {
        await using var site = new Site();
        _export.ImportTo(site.Settings.Snapshots);
        var visitor = await site.SignInAsync();
        Assert.Contains(ExamLink, (await visitor.GetAsync("/applicants/a1")).Attributes("#documents a", "href"));

        _export.Edit(file, text => text.Change(pattern, replacement));
        _export.ImportTo(site.Settings.Snapshots);

        var reply = await visitor.GetAsync(ExamLink);
        Assert.Equal((status, status == 200), (reply.Status, reply.Body == "%PDF-1.4 exam"));
    }

    [Theory]
    [InlineData("v1")]
    [InlineData("v2")]
    public async Task LinkOfAnEarlierFormat_SurvivesTheMigrationButNotTheNextImport(string format)
    {
        const string OldLink = "/applicants/a1/documents/2";
        var settings = new SiteSettings();
        File.Copy(
            Repository.Path($"NyaWeb.Tests/Formats/{format}/snapshot.db"),
            settings.Snapshots.Path,
            overwrite: true
        );
        await using var site = new Site(settings);
        var visitor = await site.SignInAsync();

        Assert.Equal("%PDF-1.4 exam", (await visitor.GetAsync(OldLink)).Body);
        Assert.Contains($"\"Document\":{SampleExport.Exam}", site.AuditText);

        _export.ImportTo(settings.Snapshots);

        Assert.Equal(404, (await visitor.GetAsync(OldLink)).Status);
        Assert.Equal("%PDF-1.4 exam", (await visitor.GetAsync(ExamLink)).Body);
    }
}
