using System.Diagnostics;
using NyaWeb.Admissions.Demo;
using NyaWeb.Admissions.Import;
using NyaWeb.E2E.Support;
using NyaWeb.Storage;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>A million applicants, beside a tenth of that with departments of the same size.</summary>
internal static class ScaleBenchmark
{
    private const string ShellIndexes = """
        CREATE INDEX a ON offerings (university, round);
        CREATE INDEX b ON applicants (id);
        CREATE INDEX c ON applicants (identity_number);
        CREATE INDEX d ON applicants (email COLLATE NOCASE);
        CREATE UNIQUE INDEX e ON applications (applicant, round, offering, selection_group);
        CREATE INDEX f ON applications (round, offering, applicant, priority, eligible, status, selection_group, score, reserve_number);
        CREATE INDEX g ON merits (applicant);
        CREATE INDEX h ON documents (applicant);
        CREATE VIRTUAL TABLE names USING fts5 (words, content = '', detail = none, columnsize = 0, tokenize = 'ascii');
        INSERT INTO names (rowid, words) SELECT rowid, given_name || ' ' || family_name FROM applicants;
        INSERT INTO names (names) VALUES ('optimize');
        """;

    public static async Task RunAsync()
    {
        using SiteSettings small = new(),
            large = new();
        new DemoExport(small.Folder["export"], 100_000).Write();
        new DemoExport(large.Folder["export"], 1_000_000).Write();
        await ImportAsync(small);

        List<double> peaks = [];
        var import = await Usage.InTurnAsync(
            true,
            false,
            async isShell =>
            {
                var clock = Stopwatch.StartNew();
                peaks.Add(isShell ? ImportWithShell(large.Folder) : await ImportAsync(large));
                return clock.Elapsed.TotalSeconds;
            },
            warmUps: 0
        );
        Report.Start("sqlite3 shell, or the limit", "NyaWeb import");
        Report.AtMost("time to import and index", import, "s", 2);
        Report.AtMost("peak memory", (300, peaks.Max()), "MB", 1);

        await CompareQueriesAsync(small, large);
    }

    /// <summary>Returns the import's peak memory.</summary>
    private static async Task<double> ImportAsync(SiteSettings settings)
    {
        var peak = settings.Folder["peak"];
        await Task.Run(() =>
            Child.Tool([
                "/usr/bin/time",
                "-f",
                "%M",
                "-o",
                peak,
                .. Child.NyaWeb,
                "import",
                settings.Folder["export"],
                $"--Storage:Directory={settings["Storage:Directory"]}",
            ])
        );
        return int.Parse(File.ReadAllText(peak), System.Globalization.CultureInfo.InvariantCulture) * 1024 / 1e6;
    }

    /// <summary>With the same pragmas as the importer, and no checks at all.</summary>
    private static double ImportWithShell(TempFolder folder)
    {
        Child.Tool([
            "sqlite3",
            "-bail",
            folder["shell.db"],
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -16384; PRAGMA threads = 1;",
            .. ImportFormat.All.Select(file =>
                $".import --csv {folder["export"]}/{file.Name} {Path.GetFileNameWithoutExtension(file.Name)}"
            ),
            ShellIndexes,
        ]);
        File.Delete(folder["shell.db"]);
        return 0;
    }

    private static async Task CompareQueriesAsync(SiteSettings small, SiteSettings large)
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

        Report.Start("100,000 applicants", "1,000,000 applicants");
        foreach (var (work, request, count) in cases)
        {
            string[] requests = [.. Enumerable.Repeat(request, count)];
            var cost = await Usage.InTurnAsync(onSmall, onLarge, staff => staff.CostAsync(requests), warmUps: 2);
            Report.AtMost($"CPU for {work}", cost, "ms", 2);
        }

        await CompareExportsAsync(large);
    }

    /// <summary>
    /// No university is that large, so every offering of a copy is moved to one. A round is cached whole at its
    /// first page, however little of it is exported, so a second row shows that share.
    /// </summary>
    private static async Task CompareExportsAsync(SiteSettings large)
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
            Report.Start($"{db.Number(Count, "VT2027")} rows", $"{db.Number(Count, "HT2027")} rows");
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
            var cached = await PeakAfterAsync("round=HT2027");
            var largeExport = await PeakAfterAsync($"round=HT2027&format={format}");
            Report.AtMost(
                $"the server's peak memory after an export as {format}",
                (smallExport, largeExport),
                "MB",
                1.1
            );
            Report.AtMost("the same, with only a page of the large round", (smallExport, cached), "MB", null);
        }
    }
}
