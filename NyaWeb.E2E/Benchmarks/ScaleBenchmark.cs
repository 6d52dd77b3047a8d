using System.Diagnostics;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Reports;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>A million applicants, beside a tenth of that with departments of the same size.</summary>
internal static class ScaleBenchmark
{
    public static async Task RunAsync(Report report)
    {
        using SiteSettings small = new(),
            large = new();
        new DemoExport(small.Folder["export"], 100_000).Write();
        new DemoExport(large.Folder["export"], 1_000_000).Write();
        await ImportAsync(small);

        report.Start("1,000,000 applicants");
        foreach (var which in new[] { "a first import", "the same import again" })
        {
            var clock = Stopwatch.StartNew();
            var peak = await ImportAsync(large);
            report.Figure($"time for {which}", clock.Elapsed.TotalSeconds, "s");
            report.Figure($"peak memory for {which}", peak, "MB", atMost: 300);
        }

        await CompareQueriesAsync(report, small, large);
    }

    /// <summary>Returns the import's peak memory.</summary>
    private static async Task<double> ImportAsync(SiteSettings settings) =>
        (
            await ImportBenchmark.MeasureAsync(Child.NyaWeb, settings.Folder["export"], settings["Storage:Directory"]!)
        ).PeakMegabytes;

    private static async Task CompareQueriesAsync(Report report, SiteSettings small, SiteSettings large)
    {
        using var onSmall = await Staff.OpenAsync(Child.NyaWeb, small);
        using var onLarge = await Staff.OpenAsync(Child.NyaWeb, large);
        var email = File.ReadLines(small.Folder["export/applicants.csv"]).ElementAt(1).Split(',')[4];
        (string Work, string Request, int Count)[] cases =
        [
            ("search by identity number", "030101-2399", 1000),
            ("search by e-mail address", email, 1000),
            ("search by a common name", "Andersson", 500),
            ("search by two names", "Anna Andersson", 500),
            ("search by the beginnings of two names", "ann ander", 500),
            ("a page of a department's list", "/lists?department=4500", 500),
            ("a department's statistics", "/statistics?department=4500", 500),
        ];

        report.Start("100,000 applicants", "1,000,000 applicants", "ratio");
        foreach (var (work, request, count) in cases)
        {
            string[] requests = [.. Enumerable.Repeat(request, count)];
            var cost = await Usage.InTurnAsync(onSmall, onLarge, staff => staff.CostAsync(requests), warmUps: 2);
            report.More($"CPU for {work}", cost, "ms", Report.AtTenTimesTheSize);
        }

        await CompareExportsAsync(report, large);
    }

    /// <summary>
    /// No university is that large, so every offering of a copy is moved to one. An export is streamed, so only
    /// the cached round may make the larger one take more memory.
    /// </summary>
    private static async Task CompareExportsAsync(Report report, SiteSettings large)
    {
        const string Count = """
            SELECT count(*) FROM (
                SELECT DISTINCT applicant, offering FROM offerings o JOIN applications a ON a.offering = o.key WHERE o.round = ?1)
            """;
        using var settings = new SiteSettings();
        File.Copy(large.Snapshots.Path, settings.Snapshots.Path, overwrite: true);
        using (var db = Databases.Open(settings.Snapshots.Path))
        {
            db.Execute("UPDATE offerings SET university = 'LU', code = key, round = 'HT2024' WHERE round = 'VT2027'");
            db.Execute(
                "UPDATE offerings SET university = 'LU', round = iif(key % 7 = 0, 'VT2027', round) WHERE round = 'HT2027'"
            );
            report.Start($"{db.Number(Count, "VT2027")} rows, then {db.Number(Count, "HT2027")}");
        }

        foreach (var format in new[] { "csv", "xlsx" })
        {
            using var node = await new Node(settings).StartAsync();
            var user = await node.Visitor().SignInAsync(Login.With($"{Login.G}department:o=LU"));
            async Task<double> PeakAfterAsync(string query)
            {
                await Usage.GetAsync(node.Http, $"/lists?{query}", user.CookieHeader);
                return Usage.PeakMegabytes(node.Child);
            }

            var smallExport = await PeakAfterAsync($"round=VT2027&format={format}");
            var largeExport = await PeakAfterAsync($"round=HT2027&format={format}");
            report.Figure($"peak memory after the small export as {format}", smallExport, "MB");
            report.Figure(
                $"peak memory after the large export as {format}",
                largeExport,
                "MB",
                atMost: smallExport + (ReportCache.MaxBytes / 1e6)
            );
        }
    }
}
