using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Protections;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>What 90 nights of history cost, when 2% of all applications change each night.</summary>
internal static class HistoryBenchmark
{
    private const int Nights = 90;
    private const double AtMost = 1.5;

    /// <summary>The nights are written straight into the snapshot, since 90 real imports would take a quarter of an hour.</summary>
    private static readonly string History = $"""
        UPDATE history_dates SET date = date - {Nights + 1} * {TimeSpan.MillisecondsPerDay};
        WITH RECURSIVE night (step) AS (SELECT 1 UNION ALL SELECT step + 1 FROM night WHERE step < {Nights})
        INSERT INTO history_dates
        SELECT step, (SELECT date FROM history_dates) + step * {TimeSpan.MillisecondsPerDay}, 0 FROM night;

        INSERT INTO history
        SELECT offering, applicant, d.key, 1 + (applicant + d.key) % 6, nullif((offering + d.key) % 3, 2), 'BI', 0
        FROM (SELECT DISTINCT offering, applicant FROM applications ORDER BY 1, 2) CROSS JOIN history_dates d
        WHERE d.key > 0 AND (applicant * 7919 + offering * 104729) * (d.key * 31 + 17) % 1000003 % 50 = 0;
        """;

    public static async Task RunAsync(Report report)
    {
        using var settings = new SiteSettings();
        var folder = settings.Folder;
        var (export, none, withHistory) = (folder["export"], folder["none.db"], folder["history.db"]);
        new DemoExport(export, 100_000).Write();
        await ImportBenchmark.CostAsync(Child.NyaWeb, export, folder["data"]);
        File.Copy(settings.Snapshots.Path, none);
        File.Copy(none, withHistory);
        var ledgerPath = new LedgerFile(settings.Snapshots).Path;
        var ledger = File.ReadAllBytes(ledgerPath);
        using (var db = Databases.Open(withHistory))
        {
            db.Execute(History);
            var applications = db.Number("SELECT sum(applications) FROM rounds");
            report.Start(
                "no history",
                $"{db.Number("SELECT count(*) FROM history")} changes of {applications} applications",
                "ratio"
            );
        }

        // The import that is measured changes some 2% too.
        PageBenchmark.AdmitSomeReserves(export, oneIn: 12);
        Task<double> ImportOverAsync(string snapshot)
        {
            Directory.Delete(settings.Snapshots.Folder, recursive: true);
            File.Copy(snapshot, settings.Snapshots.Path);
            File.WriteAllBytes(ledgerPath, ledger);
            return ImportBenchmark.CostAsync(Child.NyaWeb, export, folder["data"]);
        }

        report.More(
            "CPU for an import",
            await Usage.InTurnAsync(none, withHistory, ImportOverAsync, warmUps: 0),
            "s",
            AtMost
        );

        await ImportOverAsync(withHistory);
        using var staff = await Staff.OpenAsync(Child.NyaWeb, settings);
        report.Start("the plain list", "its changes since any day", "ratio");
        foreach (var (name, selection) in new[] { ("a department's", "department=4500"), ("the university's", "") })
        {
            var cost = await Usage.InTurnAsync(
                false,
                true,
                isChanges => CostAsync(staff, selection, isChanges),
                warmUps: 2,
                rounds: 7
            );
            report.More($"CPU for the first page of {name} list", cost, "ms", AtMost);
        }
    }

    private static Task<double> CostAsync(Staff staff, string selection, bool isChanges)
    {
        string[] kinds = ["", "admitted", "accepted", "declined", "lost"];
        var random = new Random(staff.NextRound(selection));
        string Changes() =>
            $"&since={DateTime.UtcNow.AddDays(-random.Next(Nights)):yyyy-MM-dd}&change={kinds[random.Next(kinds.Length)]}";

        return staff.CostAsync([
            .. Enumerable.Range(0, 300).Select(_ => $"/lists?{selection}{(isChanges ? Changes() : "")}"),
        ]);
    }
}
