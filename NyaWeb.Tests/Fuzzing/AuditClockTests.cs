using Microsoft.Extensions.Logging.Abstractions;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

/// <summary>Random weeks in which the clock is wrong for some hours, the disk is full, and the site is restarted.</summary>
public class AuditClockTests
{
    private const int RetentionDays = 5;

    private static readonly double[] WrongByDays = [400, 800, 20, 1, -0.4, -1, -20, -400];

    [Fact]
    public Task AnyHistory_LosesNoLineBeforeItsTime_DeletesTheRest_AndVerifies() => Fuzz.RunAsync(40, mutator =>
        {
            using var history = new History(new Random(mutator.Seed));
            for (var day = 0; day < 4 * RetentionDays; day++)
            {
                history.RunADay();
                history.AssertNothingIsLostEarly();
            }

            history.AssertTheFirstDayIsGone();
            history.AssertVerifies();
        });

    private sealed class History(Random random) : IDisposable
    {
        private readonly TempFolder _folder = new();
        private readonly MovableClock _clock = new();
        private readonly List<(DateTimeOffset Time, ChainHead Head)> _written = [];
        private DateTimeOffset _now = new(2020, 1, 1, 0, 30, 0, TimeSpan.Zero);
        private AuditLog? _log;

        public void RunADay()
        {
            // The first days are ordinary, so that the site has a time that it trusts.
            var trouble = _written.Count < 12 ? -1 : random.Next(4);
            var wrongBy = TimeSpan.FromDays(WrongByDays[random.Next(WrongByDays.Length)]);
            for (var quarter = 0; quarter < 4; quarter++)
            {
                _clock.Now = _now + (trouble == 0 && quarter is 1 or 2 ? wrongBy : TimeSpan.Zero);
                if (_log is null || (trouble != 1 && random.Next(8) == 0))
                {
                    _log = new AuditLog(new(_folder.Path), new(RetentionDays), _clock, NullLogger<AuditLog>.Instance);
                }

                if (trouble == 1 && quarter == 0)
                {
                    FailAsOnAFullDisk();
                }
                else
                {
                    Write();
                }

                _now += TimeSpan.FromHours(6);
            }
        }

        public void AssertNothingIsLostEarly()
        {
            var text = AllLines();
            var notDue = _written.Where(line => _now - line.Time <= TimeSpan.FromDays(RetentionDays));
            Assert.All(notDue, line => Assert.Contains($"\"Hash\":\"{line.Head.Hash}\"}}\n", text));
        }

        public void AssertTheFirstDayIsGone() => Assert.DoesNotContain("\"@t\":\"2020-01-01T00:30", AllLines());

        public void AssertVerifies()
        {
            string[] settings = [$"--Storage:Directory={_folder.Path}", $"--Audit:RetentionDays={RetentionDays}"];
            var heads = _folder.Write(
                "site.log",
                string.Concat(_written.Select(line => $"Audit chain head {line.Head}\n"))
            );

            var verified = Cli.Run(["audit", "verify", "--log", heads, .. settings]);

            Assert.True(verified.Status == 0, verified.Errors);
            Assert.DoesNotContain("Lines are missing", Cli.Run(["audit", "--user", "nobody", .. settings]).Errors);
        }

        public void Dispose() => _folder.Dispose();

        private string AllLines() => string.Concat(Directory.GetFiles(_folder["audit"]).Select(File.ReadAllText));

        private void Write()
        {
            _log!.Write(Actor.Operator, new SignedOut());
            _written.Add((_now, _log.Head!));
            foreach (var file in Directory.GetFiles(_folder["audit"], $"*{_log.Head!.Day:yyyyMMdd}-{_log.Head.Chain}*"))
            {
                File.SetLastWriteTimeUtc(file, _clock.Now.UtcDateTime);
            }
        }

        /// <summary>A folder stands where the day's file should be, so nothing can be written, but files can be deleted.</summary>
        private void FailAsOnAFullDisk()
        {
            var path = _folder[$"audit/audit-{_now:yyyyMMdd}-{_log!.Head!.Chain}.jsonl"];
            if (File.Exists(path))
            {
                // A wrong clock has already begun this day's file.
                return;
            }

            var obstacle = Directory.CreateDirectory(path);
            Assert.Throws<AuditUnavailableException>(() => _log.Write(Actor.Operator, new SignedOut()));
            obstacle.Delete();
        }
    }

    /// <summary>Unlike the usual fake, it can go back.</summary>
    private sealed class MovableClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; }

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
