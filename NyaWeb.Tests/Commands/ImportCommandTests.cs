using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

public sealed class ImportCommandTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    [Fact]
    public void DemoThenImport_WithOnlyTheStorageSetting_ShowsProgressAndNamesFaults()
    {
        var (export, storage) = (_settings.Folder["export"], $"--Storage:Directory={_settings.Folder["other"]}");
        Assert.Equal(0, Cli.Run("demo", "--applicants", "50", "--out", export).Status);
        Assert.Contains("already has", Cli.Run("demo", "--applicants", "5", "--out", export).Errors);

        var imported = Cli.Run("import", export, storage);
        File.AppendAllText(Path.Combine(export, "merits.csv"), "nobody,Betyg,,\r\n");
        var refused = Cli.Run("import", export, storage);

        Assert.Equal((0, 1), (imported.Status, refused.Status));
        Assert.Contains("applicants.csv: 50 rows", imported.Output);
        var last = File.ReadLines(Path.Combine(export, "merits.csv")).Count();
        Assert.StartsWith(
            $"merits.csv, line {last}, column applicant: 'nobody' is not in applicants.csv.",
            refused.Errors
        );
    }

    [Fact]
    public void Import_WithADoubtfulValue_WarnsOnStandardErrorAndSucceeds()
    {
        var export = _settings.Folder["export"];
        new DemoExport(export, 10).Write();
        var path = Path.Combine(export, "applicants.csv");
        File.WriteAllText(path, File.ReadAllText(path).Replace(".1@", ".1 at "));

        var outcome = Cli.Run(_settings, "import", export);

        Assert.Equal(0, outcome.Status);
        Assert.StartsWith("warning: applicants.csv, line 2, column email:", outcome.Errors);
    }
}
