using System.IO.Compression;
using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

/// <summary>Random histories of an audit folder: days, kills, rotations, packing and retention. Then one act of tampering.</summary>
public class AuditHistoryTests
{
    private const int RetentionDays = 5;

    [Fact]
    public async Task AnyHonestHistoryPasses_AndAnyTamperingThatAHeadCoversFails()
    {
        var skipped = 0;

        await Fuzz.RunEveryCaseAsync(60, mutator =>
        {
            using var history = new History(new Random(mutator.Seed));

            // Up to several times the retention, so that its own records expire too.
            history.Run(days: (2 + (mutator.Seed & 3)) * RetentionDays);
            var honest = history.Verify();
            Assert.True(honest.Status == 0, honest.Errors);
            skipped += honest.Output.Contains("heads were skipped, because retention") ? 1 : 0;

            history.AssertEachFileIsMissed(history.Files);
            var tampering = history.Tamper();

            Assert.True(history.Verify().Status == 1, $"Not noticed: {tampering}");
        });

        Assert.NotEqual(0, skipped);
    }

    /// <summary>In this history, nothing is written for longer than the retention after the first, packed file.</summary>
    [Fact]
    public void FirstFile_BeforeALongSilence_IsNotTakenToBeDeletedByAnEarlierRelease()
    {
        using var history = new History(new Random(676));
        history.Run(days: 2 * RetentionDays);
        var days = history.Files.Select(path => AuditFile.DayOf(path)!.Value.DayNumber).ToList();

        Assert.True(days[1] - days[0] > RetentionDays);
        history.AssertEachFileIsMissed(history.Files);
    }

    [Fact]
    public Task HistoryThatAnEarlierReleaseHasTakenPartIn_Passes() => Fuzz.RunAsync(30, mutator =>
        {
            using var history = new History(new Random(mutator.Seed)) { RotatesToday = false };
            history.Run(days: (mutator.Seed & 3) * RetentionDays);
            history.RunEarlierRelease(days: 1 + (mutator.Seed & 15));
            history.Run(days: ((mutator.Seed >> 2) & 3) * RetentionDays);

            var outcome = history.Verify();

            Assert.True(outcome.Status == 0, outcome.Errors);
        });

    [Fact]
    public Task ArchiveOfDailyCopies_Passes_AndMissesEveryFileButItsFirst() => Fuzz.RunAsync(15, mutator =>
        {
            using var history = new History(new Random(mutator.Seed)) { IsArchived = true };
            history.Run(days: (2 + (mutator.Seed & 1)) * RetentionDays);
            var archive = history.Archive;
            var outcome = history.Verify("--folder", archive);
            Assert.True(outcome.Status == 0, outcome.Errors);

            // Without its first file, it looks like an archive that was begun later.
            var files = Directory.GetFiles(archive).Order(StringComparer.Ordinal).Skip(1);
            history.AssertEachFileIsMissed([.. files], "--folder", archive);
        });

    private sealed class History(Random random) : IDisposable
    {
        private readonly TempFolder _folder = new();

        // Long ago, so that the folder is also an old archive.
        private readonly FakeTimeProvider _clock = new(new DateTimeOffset(2020, 1, 1, 12, 0, 0, TimeSpan.Zero));
        private readonly List<ChainHead> _logged = [];

        public bool RotatesToday { get; init; } = true;

        /// <summary>Whether the folder is copied to the archive at the end of each day. Nothing is then rotated.</summary>
        public bool IsArchived { get; init; }

        public string Archive => _folder["archive"];

        public string[] Files => [.. Directory.GetFiles(_folder["audit"]).Order(StringComparer.Ordinal)];

        public void Run(int days)
        {
            var log = NewProcess();
            for (var day = 0; day < days; day++)
            {
                _clock.Advance(TimeSpan.FromDays(1));
                for (var step = random.Next(day == 0 ? 1 : 0, 4); step > 0; step--)
                {
                    Write(log);
                    if (random.Next(8) == 0)
                    {
                        Kill(log);
                        log = NewProcess();
                    }
                    else if (!IsArchived && random.Next(3) == 0)
                    {
                        Rotate();
                    }
                }

                if (IsArchived)
                {
                    CopyToArchive();
                }
            }
        }

        /// <summary>Its lines have no PreviousDay, and its retention leaves no record.</summary>
        public void RunEarlierRelease(int days)
        {
            Directory.CreateDirectory(_folder["audit"]);
            var previous = LineSeal.Beginning;
            for (var sequence = 1; sequence <= days; sequence++)
            {
                _clock.Advance(TimeSpan.FromDays(1));
                var now = _clock.GetUtcNow().UtcDateTime;
                var expired = Files.Where(path => File.GetLastWriteTimeUtc(path) < now.Date.AddDays(-RetentionDays));
                expired.Where(path => path.EndsWith(".jsonl", StringComparison.Ordinal)).ToList().ForEach(File.Delete);

                var record =
                    $$"""{"@t":"{{now:O}}","Action":"sign-out","Format":2,"Chain":"0000aaaa","Sequence":{{sequence}},"Line":1,"Previous":"{{previous}}"}""";
                (var line, previous) = LineSeal.Seal(Encoding.UTF8.GetBytes(record));
                var file = _folder[$"audit/audit-{now:yyyyMMdd}-0000aaaa.jsonl"];
                File.WriteAllBytes(file, line);
                File.SetLastWriteTimeUtc(file, now);
                _logged.Add(new(DateOnly.FromDateTime(now), "0000aaaa", sequence, previous));
            }
        }

        public Outcome Verify(params string[] flags) =>
            Cli.Run([
                "audit",
                "verify",
                "--log",
                _folder.Write("site.log", string.Concat(_logged.Select(head => $"Audit chain head {head}\n"))),
                $"--Storage:Directory={_folder.Path}",
                $"--Audit:RetentionDays={RetentionDays}",
                .. flags,
            ]);

        public void AssertEachFileIsMissed(string[] files, params string[] flags)
        {
            foreach (var path in files)
            {
                File.Move(path, _folder["aside"]);
                Assert.True(Verify(flags).Status == 1, $"Not noticed: the removal of {path}");
                File.Move(_folder["aside"], path);
            }
        }

        /// <summary>Returns what was done.</summary>
        public string Tamper()
        {
            var path = random.GetItems(Files, 1)[0];
            var lines = TextLines
                .In(path)
                .Where(line => line.IsEnded)
                .Select(line => Encoding.UTF8.GetString(line.Bytes) + "\n")
                .ToList();
            var at = random.Next(lines.Count);
            var kind = random.GetItems(["cut the bytes", "remove a line", "edit a line", "reorder"], 1)[0];
            if (kind == "cut the bytes")
            {
                File.WriteAllBytes(path, File.ReadAllBytes(path)[..random.Next((int)new FileInfo(path).Length - 20)]);
            }
            else
            {
                Save(
                    path,
                    kind switch
                    {
                        "remove a line" => lines.Where((_, i) => i != at),
                        "edit a line" => lines.Select(
                            (line, i) => i == at ? line.Replace("\"Action\":\"", "\"Action\":\"x") : line
                        ),
                        _ => Enumerable.Reverse(lines),
                    }
                );
            }

            return $"{kind}, line {at + 1} of {path}";
        }

        public void Dispose() => _folder.Dispose();

        private AuditLog NewProcess() =>
            new(new(_folder.Path), new(RetentionDays), _clock, NullLogger<AuditLog>.Instance);

        /// <summary>Two lines or more, of which only the last is logged as a head.</summary>
        private void Write(AuditLog log)
        {
            log.WriteExport(Actor.Operator, Enumerable.Range(random.Next(3), random.Next(2) * 60));
            log.Write(Actor.Operator, new SignedOut());
            _logged.Add(log.Head!);
            File.SetLastWriteTimeUtc(CurrentFileOf(log), _clock.GetUtcNow().UtcDateTime);
        }

        private void CopyToArchive()
        {
            Directory.CreateDirectory(Path.Combine(Archive, "lists"));
            foreach (var path in Directory.GetFiles(_folder["audit"], "*", SearchOption.AllDirectories))
            {
                File.Copy(path, Path.Combine(Archive, Path.GetRelativePath(_folder["audit"], path)), overwrite: true);
            }
        }

        private void Kill(AuditLog log)
        {
            File.AppendAllText(CurrentFileOf(log), "{\"@t\":\"20");
            File.SetLastWriteTimeUtc(CurrentFileOf(log), _clock.GetUtcNow().UtcDateTime);
        }

        private string CurrentFileOf(AuditLog log) =>
            Files.Last(path =>
                path.Contains($"{log.Head!.Day:yyyyMMdd}-{log.Head.Chain}")
                && path.EndsWith(".jsonl", StringComparison.Ordinal)
            );

        private void Rotate()
        {
            var today = DateOnly.FromDateTime(_clock.GetUtcNow().UtcDateTime);
            var path = random.GetItems(Files, 1)[0];
            if (!path.EndsWith(".jsonl", StringComparison.Ordinal) || (!RotatesToday && AuditFile.DayOf(path) == today))
            {
                return;
            }

            Save(path + (random.Next(2) == 0 ? ".1" : ".gz"), [File.ReadAllText(path)]);
            File.Delete(path);
        }

        private static void Save(string path, IEnumerable<string> texts)
        {
            var bytes = Encoding.UTF8.GetBytes(string.Concat(texts));
            using Stream file = path.EndsWith(".gz", StringComparison.Ordinal)
                ? new GZipStream(File.Create(path), CompressionLevel.Fastest)
                : File.Create(path);
            file.Write(bytes);
        }
    }
}
