using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions.Building;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing.Snapshots;

/// <summary>
/// Random sequences of what operators and accidents do to two nodes. After every step, neither node may name anyone
/// who is protected in the latest data that it has held about them, or whom its operator has protected.
/// </summary>
public class SnapshotSequenceTests
{
    private const int Steps = 40;

    [Fact]
    public async Task AnySequence_NeverNamesWhomTheLatestDataAboutThemProtects()
    {
        List<string> everyStep = [];

        await Fuzz.RunEveryCaseAsync(15, mutator =>
        {
            using var folder = new TempFolder();
            var sequence = new Sequence(folder, new Random(mutator.Seed));
            var error = Record.Exception(sequence.Run);
            Assert.True(error is null, $"{error}\nAfter {string.Join(", ", sequence.Done)}");
            everyStep.AddRange(sequence.Done);
        });

        // Nodes that refused everything would keep the rule too.
        string[] expected =
        [
            "protect",
            "protect --remove",
            "restore",
            "rollback",
            "install older",
            "install older (refused)",
            "import older",
            "import older (refused)",
            "rollback (killed)",
            "import with the clock ahead",
            "import with the clock behind",
            "import with lost dates (refused)",
            "import without room (refused)",
        ];
        Assert.All(expected, step =>
            Assert.Contains(everyStep, done => done.EndsWith($": {step}", StringComparison.Ordinal))
        );
    }

    /// <summary>In this sequence, one node imports such files again, and the other node installs its snapshot.</summary>
    [Fact]
    public void FilesFromANightWithTheClockAhead_LiftNoLaterProtectionOnAnotherNode()
    {
        using var folder = new TempFolder();
        var sequence = new Sequence(folder, new Random(367)) { HasEveryStep = false };

        sequence.Run();

        Assert.Contains("0: import with lost dates", sequence.Done);
    }

    private sealed class Sequence
    {
        private static readonly Overrides BothFlags = new(Force: true, AllowUnprotect: true);

        private readonly FakeTimeProvider _time = new(new DateTimeOffset(2026, 1, 1, 3, 0, 0, TimeSpan.Zero));
        private readonly List<(string Path, DateTimeOffset Date)> _copies = [];
        private readonly TempFolder _folder;
        private readonly Random _random;
        private readonly Nights _nights;
        private readonly ModelNode[] _nodes;

        public Sequence(TempFolder folder, Random random)
        {
            _folder = folder;
            _random = random;
            _nights = new Nights(folder, random, _time);
            _nodes = [new(folder["a"], random, _time), new(folder["b"], random, _time)];
        }

        public List<string> Done { get; } = [];

        /// <summary>False for a seed that was chosen without the last kinds of step.</summary>
        public bool HasEveryStep { get; init; } = true;

        public void Run()
        {
            ImportTonight(_nodes[0]);
            Action<ModelNode>[] steps =
            [
                ImportTonight,
                ImportTonight,
                ImportTonight,
                ImportAny,
                ImportTonightWithTheClockAhead,
                ImportWithLostDates,
                ImportWithoutRoom,
                DryRun,
                RollBack,
                RollBack,
                Install,
                Install,
                Install,
                Install,
                Damage,
            ];
            steps = HasEveryStep
                ? [.. steps, ImportTonightWithTheClockBehind, ProtectOrRemove, ProtectOrRemove, Restore]
                : steps;
            for (var step = 0; step < Steps; step++)
            {
                _time.Advance(TimeSpan.FromMinutes(1));
                var node = Any(_nodes);
                Any(steps)(node);
                node.AssertKeepsTheRule(_nights);
                KeepACopy(node);
            }

            // Whatever has happened, the latest export mends a node.
            foreach (var node in _nodes)
            {
                node.Importer(BothFlags).Import(_nights.All[^1].Folder);
                Assert.Equal(_nights.All[^1], node.Shown(_nights));
            }
        }

        private void ImportTonight(ModelNode node)
        {
            var night = _nights.Next();
            Assert.True(
                Try(node, "import", () => node.Importer(BothFlags).Import(night.Folder)),
                "The newest data was refused."
            );
            node.AssertKeepsTheRule(_nights);
            KeepACopy(node);
        }

        /// <summary>Without <c>--allow-unprotect</c>, which is there to break the rule.</summary>
        private void ImportAny(ModelNode node)
        {
            var night = Any(_nights.All);
            Try(node, Named("import", node, night.Date), () => node.Importer(new(Force: true)).Import(night.Folder));
        }

        private void ImportTonightWithTheClockAhead(ModelNode node)
        {
            var night = _nights.Next();
            var clock = new FakeTimeProvider(_time.GetUtcNow().AddDays(400));
            node.HasHadAWrongClock = true;
            night.Dated(clock.GetUtcNow(), () =>
                Try(node, "import with the clock ahead", () => node.Importer(BothFlags, clock).Import(night.Folder))
            );
        }

        /// <summary>The files come from another host, and have their right dates.</summary>
        private void ImportTonightWithTheClockBehind(ModelNode node)
        {
            var night = _nights.Next();
            var clock = new FakeTimeProvider(_time.GetUtcNow().AddHours(-Any([2, 50, 30 * 24])));
            Try(node, "import with the clock behind", () => node.Importer(BothFlags, clock).Import(night.Folder));
        }

        /// <summary>Files that the node has had are copied again without their dates.</summary>
        private void ImportWithLostDates(ModelNode node)
        {
            if (node.Remembered is { Count: > 0 } known)
            {
                var night = Any(known);
                night.Dated(_time.GetUtcNow(), () =>
                    Try(node, "import with lost dates", () => node.Importer(new(Force: true)).Import(night.Folder))
                );
            }
        }

        private void ImportWithoutRoom(ModelNode node)
        {
            var night = _nights.Next();
            node.WithoutRoom(() =>
                Assert.False(Try(node, "import without room", () => node.Importer(BothFlags).Import(night.Folder)))
            );
        }

        private void DryRun(ModelNode node)
        {
            var before = node.Files();
            Try(node, "dry run", () => node.Importer(BothFlags).DryRun(Any(_nights.All).Folder, _folder.Path));
            Assert.Equal(before, node.Files());
        }

        private void RollBack(ModelNode node) => Try(node, "rollback", () => node.Restore.RollBack());

        private void Install(ModelNode node)
        {
            if (_copies.Count > 0)
            {
                // Most often a recent one, as an operator would choose.
                var (path, date) = Any(_random.Next(3) == 0 ? _copies : _copies.TakeLast(4).ToList());
                Try(node, Named("install", node, date), () => node.Restore.Install(path, new(Force: true)));
            }
        }

        private void ProtectOrRemove(ModelNode node)
        {
            var person = _random.Next(3);
            var name = $"{Array.IndexOf(_nodes, node)}: protect";
            if (node.Listed.Contains(person))
            {
                node.Unprotect(person);
                Done.Add($"{name} --remove");
            }
            else
            {
                Done.Add(node.Protect(person) ? name : $"{name} (refused)");
            }
        }

        private void Restore(ModelNode node)
        {
            if (node.Snapshots.CatalogIfWhole() is not null)
            {
                Done.Add($"{Array.IndexOf(_nodes, node)}: restore");
                node.RestoreFromBackUp();
            }
        }

        private void Damage(ModelNode node)
        {
            Done.Add($"{Array.IndexOf(_nodes, node)}: damage");
            node.Damage();
        }

        private bool Try(ModelNode node, string name, Action change)
        {
            var isKilled = name != "dry run" && _random.Next(6) == 0;
            Done.Add($"{Array.IndexOf(_nodes, node)}: {name}");
            var isDone = node.Try(change, isKilled);
            Done[^1] += isDone ? (isKilled ? " (killed)" : "") : " (refused)";
            return isDone;
        }

        private void KeepACopy(ModelNode node)
        {
            var path = _folder[$"{node.Snapshots.Catalog.Build}.db"];
            if (node.Shown(_nights) is { } night && !File.Exists(path))
            {
                File.Copy(node.Snapshots.Path, path);
                _copies.Add((path, night.Date));
            }
        }

        private static string Named(string action, ModelNode node, DateTimeOffset date) =>
            date < node.Newest?.Date ? $"{action} older" : action;

        private T Any<T>(IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];
    }
}
