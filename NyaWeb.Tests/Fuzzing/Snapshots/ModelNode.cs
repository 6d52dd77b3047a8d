using System.Text;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Tests.Fuzzing.Snapshots;

/// <summary>A node's storage folder, beside the one thing that the model knows: the nights that it has held.</summary>
internal sealed class ModelNode(string folder, Random random, FakeTimeProvider time)
{
    private readonly HashSet<Night> _held = [];
    private readonly HashSet<Night> _sinceTheLedgerWasLost = [];

    /// <summary>
    /// A new one each time, as each command has. A store tells files apart by time and size, and the model's clock
    /// stands still within a step.
    /// </summary>
    public SnapshotStore Snapshots => new(new(folder));

    public SnapshotRestore Restore => new(Snapshots, time);

    /// <summary>The nights whose first dates the node must remember.</summary>
    public IReadOnlyList<Night> Remembered => [.. _sinceTheLedgerWasLost];

    public Night? Newest => _held.MaxBy(night => night.Date);

    /// <summary>Whether the ledger may have a date in the future, which even a refused change brings back.</summary>
    public bool HasHadAWrongClock { get; set; }

    /// <summary>The people whom the operator has protected on this node.</summary>
    public HashSet<int> Listed { get; } = [];

    private string NotePath => new LedgerFile(Snapshots).Path;

    /// <summary>Null while there is no snapshot that can be read.</summary>
    public Night? Shown(Nights nights) =>
        Snapshots.Catalog.Rounds is [var round] ? nights.All[int.Parse(round.Name.Split(' ')[1], null)] : null;

    /// <summary>Runs something while the ledger cannot be written, as on a full disk.</summary>
    public void WithoutRoom(Action step)
    {
        var obstacle = Directory.CreateDirectory($"{NotePath}.draft");
        step();
        obstacle.Delete();
    }

    /// <summary>Returns false if the node does not know the number, or cannot hide the person in a damaged snapshot.</summary>
    public bool Protect(int person)
    {
        if (Find(person) is not { } known)
        {
            return false;
        }

        var protection = new OperatorProtection(Snapshots, idKeyPath: null, time, _ => { });
        protection.Add(known);
        Listed.Add(person);
        return Record.Exception(() => protection.HideListed()) is null;
    }

    public void Unprotect(int person)
    {
        Assert.NotEmpty(new OperatorProtection(Snapshots, idKeyPath: null, time, _ => { }).Remove(Find(person)!));
        Listed.Remove(person);
    }

    /// <summary>Backs the node up as the manual says, and restores that to an empty folder.</summary>
    public void RestoreFromBackUp()
    {
        File.Move(Snapshots.Path, Snapshots.RestoredPath, overwrite: true);
        File.Delete(Snapshots.PreviousPath);
        File.Delete(Snapshots.UndonePath);
    }

    public Importer Importer(Overrides overrides, TimeProvider? clock = null) =>
        new(Snapshots, clock ?? time, _ => { }) { Overrides = overrides };

    /// <summary>Returns whether the change was made. One that is refused must leave the snapshot and the ledger alone.</summary>
    /// <param name="isKilled">Whether only its first few writes reach the disk.</param>
    public bool Try(Action change, bool isKilled = false)
    {
        var before = Files();
        using var writes = isKilled ? new ObservedWrites(Snapshots.Folder) : null;
        try
        {
            change();
        }
        catch (SnapshotChangeException)
        {
            Assert.Equal(before[Snapshots.Path], Files()[Snapshots.Path]);
            Assert.Equal(HasHadAWrongClock ? Files()[NotePath] : before[NotePath], Files()[NotePath]);
            return false;
        }

        if (writes is not null)
        {
            UndoTheLastWrites(before, [.. writes.InOrder().Where(before.ContainsKey)]);
        }

        return true;
    }

    public Dictionary<string, byte[]?> Files() =>
        Snapshots
            .AllPaths.Append(NotePath)
            .ToDictionary(path => path, path => File.Exists(path) ? File.ReadAllBytes(path) : null);

    public void Damage()
    {
        var path = random.GetItems([.. Snapshots.AllPaths, Snapshots.Path, NotePath], 1)[0];
        if (!File.Exists(path))
        {
            return;
        }

        // Without its ledger, a node can answer only for the newest data.
        if (path == NotePath)
        {
            var newest = Newest;
            _held.RemoveWhere(night => night != newest);
            _sinceTheLedgerWasLost.Clear();

            // The node now goes by the files' dates, some of which the model's clock has not set.
            HasHadAWrongClock = true;
        }

        // A node that has lost every file is a new node, which has held nothing.
        var isLastFile = Files().Count(file => file.Value is not null) == 1;
        var content = File.ReadAllBytes(path);
        Put(path, random.Next(3) == 0 && !isLastFile ? null : content[..(content.Length / 2)]);
    }

    public void AssertKeepsTheRule(Nights nights)
    {
        if (Shown(nights) is not { } shown)
        {
            return;
        }

        if (_held.Add(shown))
        {
            _sinceTheLedgerWasLost.Add(shown);
        }

        var stored = File.ReadAllText(Snapshots.Path, Encoding.Latin1);

        // The latest night that has a person decides, also if they have left the export since.
        var stillProtected = shown.Present.Where(person =>
            _held.Where(night => night.Present.Contains(person)).MaxBy(night => night.Date)!.Protected.Contains(person)
        );
        foreach (var trace in stillProtected.Concat(Listed).SelectMany(Nights.TracesOf))
        {
            Assert.False(
                stored.Contains(trace, StringComparison.OrdinalIgnoreCase),
                $"A protected applicant is named: {trace}"
            );
        }
    }

    private KnownApplicant? Find(int person) =>
        new ApplicantFinder(Snapshots, idKeyPath: null, SwedishTime.DayOf(time.GetUtcNow())).ByNumber(
            IdentityNumber.Parse(Nights.NumberOf(person))!.Value
        );

    /// <param name="inOrder">The files, in the order in which they were really changed.</param>
    private void UndoTheLastWrites(Dictionary<string, byte[]?> before, List<string> inOrder)
    {
        Assert.InRange(inOrder.IndexOf(NotePath), 0, inOrder.IndexOf(Snapshots.Path));
        foreach (var path in inOrder.Skip(random.Next(inOrder.Count)))
        {
            Put(path, before[path]);
        }

        File.WriteAllText($"{Snapshots.Path}.draft", "half a draft");
    }

    /// <summary>As a new file, with the model's time.</summary>
    private void Put(string path, byte[]? content)
    {
        File.Delete(path);
        if (content is not null)
        {
            File.WriteAllBytes(path, content);
            File.SetLastWriteTimeUtc(path, time.GetUtcNow().UtcDateTime);
        }
    }
}
