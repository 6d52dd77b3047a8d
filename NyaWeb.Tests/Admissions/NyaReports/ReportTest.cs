using System.Text;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions.NyaReports;

/// <summary>A folder of reports, and a node that imports it as an operator would.</summary>
public abstract class ReportTest : IDisposable
{
    private protected const string Header = ReportsFolder.Header;
    private protected const string Tonight = "HT2027/report.xlsx";

    /// <summary>The Swedish Tax Agency's test number.</summary>
    private protected const string Asa = "200301012399";

    private protected ReportsFolder Reports { get; } = new();

    private protected TempFolder Storage { get; } = new();

    private protected SnapshotStore Snapshots => new(new(Storage.Path));

    public void Dispose()
    {
        Cleanup.All(Reports, Storage);
        GC.SuppressFinalize(this);
    }

    private protected static string[] Warnings(Outcome outcome) =>
        [.. outcome.Errors.Split('\n').Where(line => line.StartsWith("warning:", StringComparison.Ordinal))];

    private protected Outcome Run(params string[] words) => Cli.Run([.. words, $"--Storage:Directory={Storage.Path}"]);

    private protected Outcome TryImport(params string[] flags) => Run(["import", Reports.Path, .. flags]);

    private protected Outcome Import(params string[] flags)
    {
        var outcome = TryImport(flags);
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome;
    }

    /// <summary>The rows of a query on the served snapshot, with bars between the values.</summary>
    private protected List<string> Stored(string query)
    {
        using var db = Snapshots.Open();
        string Text(object? value) => Convert.ToString(value, System.Globalization.CultureInfo.InvariantCulture)!;
        return
        [
            .. db.Query($"SELECT {query}", row =>
                string.Join('|', row.Columns().Select(column => column.Value).Select(Text))
            ),
        ];
    }

    private protected void AssertNotStored(string pattern) =>
        Assert.DoesNotMatch($"(?i){pattern}", File.ReadAllText(Snapshots.Path, Encoding.UTF8));

    private protected Site Serve()
    {
        var settings = new SiteSettings();
        File.Copy(Snapshots.Path, settings.Snapshots.Path, overwrite: true);
        return new Site(settings);
    }
}
