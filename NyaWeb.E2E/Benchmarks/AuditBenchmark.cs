using System.Globalization;
using Microsoft.Extensions.Logging.Abstractions;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>Sums up all users of a long audit log, beside asking for one of them.</summary>
internal static class AuditBenchmark
{
    private const int Lines = 300_000;
    private const int Users = 2000;

    public static async Task RunAsync(Report report)
    {
        using var storage = new TempFolder();
        var log = new AuditLog(new(storage.Path), new(365), TimeProvider.System, NullLogger<AuditLog>.Instance);
        for (var line = 0; line < Lines; line++)
        {
            log.Write(new($"user{line % Users}@lu.se", "https://idp.lu.se/idp", "LU"), EventOn(line));
        }

        Task<double> CpuAsync(string question)
        {
            string[] command =
            [
                .. Child.NyaWeb,
                "audit",
                .. question.Split(' '),
                $"--Storage:Directory={storage.Path}",
            ];
            Child.Tool(["/usr/bin/time", "-o", storage["time"], "-f", "%U %S", .. command]);
            var times = File.ReadAllText(storage["time"]).Split(' ');
            return Task.FromResult(times.Sum(time => double.Parse(time, CultureInfo.InvariantCulture)));
        }

        report.Start("audit --user", "audit users", "ratio");
        var costs = await Usage.InTurnAsync("--user user7@lu.se", "users", CpuAsync, warmUps: 0);
        report.More("CPU for 300,000 lines", costs, "s", atMost: 2);
    }

    private static AuditEvent EventOn(int line) =>
        (line / Users % 5) switch
        {
            0 => new SignedIn(["base", "department"], ["4500"]),
            1 => new Searched("name", [.. Enumerable.Range(line, 30).Select(person => $"A{person}")]),
            _ => new ApplicantViewed($"A{line}"),
        };
}
