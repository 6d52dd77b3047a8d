using System.Text;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>What else may happen to the export or the storage folder while an import is reading.</summary>
public sealed class ConcurrentImportTests : IDisposable
{
    private readonly SampleExport _export = new();
    private readonly TempFolder _storage = new();
    private readonly SnapshotStore _snapshots;

    public ConcurrentImportTests()
    {
        _snapshots = new SnapshotStore(new(_storage.Path));
        _export.ImportTo(_snapshots);
    }

    public void Dispose() => Cleanup.All(_export, _storage);

    [Theory]
    [InlineData("universities.csv", "add a row")]
    [InlineData("universities.csv", "add half a row")]
    [InlineData("universities.csv", "replace")]
    [InlineData("universities.csv", "remove")]
    [InlineData("documents.csv", "add a row")]
    public void Import_FileChangesMeanwhile_IsRefused(string afterFile, string change)
    {
        var path = _export.Folder["merits.csv"];
        var before = File.ReadAllBytes(_snapshots.Path);
        var importer = ImporterThat(
            afterFile,
            change switch
            {
                "add a row" => () => Write(path, FileMode.Append, "a2,Kurs,Kemi,B\n"),
                "add half a row" => () => Write(path, FileMode.Append, "a2,Ku"),
                "replace" => () => _export.Folder.Write("merits.csv", "applicant,kind,description,value\n"),
                _ => () => File.Delete(path),
            }
        );

        var refusal = Assert.Throws<ImportException>(() => importer.Import(_export.Folder.Path));

        Assert.StartsWith("merits.csv changed while it was being read", refusal.Message);
        Assert.Equal(before, File.ReadAllBytes(_snapshots.Path));
    }

    [Fact]
    public void Import_FileChangesButKeepsItsDateAndSize_IsRefused()
    {
        // Longer than what is read ahead together with the header.
        _export.Edit("merits.csv", text => text + string.Concat(Enumerable.Repeat("a2,Kurs,Kemi,B\n", 20_000)));
        var path = _export.Folder["merits.csv"];
        var modified = File.GetLastWriteTimeUtc(path);
        var importer = ImporterThat("universities.csv", () =>
        {
            Write(path, FileMode.Open, File.ReadAllText(path)[..^2] + "A\n");
            File.SetLastWriteTimeUtc(path, modified);
        });

        var refusal = Assert.Throws<ImportException>(() => importer.Import(_export.Folder.Path));

        Assert.StartsWith("merits.csv changed while it was being read", refusal.Message);
    }

    [Fact]
    public void Import_DuringADryRun_DeletesOnlyAbandonedDrafts()
    {
        var abandoned = _storage.Write("admissions/killed.draft", "personal data");
        var importer = ImporterThat("applicants.csv", () => _export.ImportTo(_snapshots));

        var change = importer.DryRun(_export.Folder.Path, _snapshots.Folder);

        Assert.Equal(7, change.After.Applicants);
        Assert.False(File.Exists(abandoned));
        Assert.Empty(Directory.GetFiles(_snapshots.Folder, "*.draft"));
    }

    [Fact]
    public async Task List_AfterAnotherFileHasTakenTheSameId_ShowsNothingFromTheCache()
    {
        await using var site = new Site();
        var served = site.Settings.Snapshots;
        _export.ImportTo(served);
        var visitor = await site.SignInAsync();
        var before = (await visitor.GetAsync("/lists?view=emails")).Text("#addresses");

        // She comes first by name, so every other applicant's key moves.
        _export.Edit("applicants.csv", text => text + "a8,19900101T056,Anna,Aaa,anna@uu.test,,false\n");
        _export.ImportTo(_snapshots);
        using (var db = Databases.Open(_snapshots.Path))
        {
            db.Execute("UPDATE about SET id = ?1", served.Catalog.Id);
        }

        File.Move(_snapshots.Path, served.Path, overwrite: true);

        Assert.Equal(before, (await visitor.GetAsync("/lists?view=emails")).Text("#addresses"));
    }

    /// <summary>Does something once, when the importer reports that it has read a file.</summary>
    private Importer ImporterThat(string afterFile, Action meanwhile) =>
        new(_snapshots, TimeProvider.System, progress =>
        {
            if (progress.StartsWith(afterFile, StringComparison.Ordinal))
            {
                meanwhile();
            }
        });

    private static void Write(string path, FileMode mode, string text)
    {
        using var file = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite);
        file.Write(Encoding.UTF8.GetBytes(text));
    }
}
