using System.Text;
using Microsoft.Extensions.Time.Testing;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Tests.Fuzzing.Snapshots;

/// <summary>A node's storage folder, beside the one thing that the model knows: the newest night that it has held.</summary>
internal sealed class ModelNode(string folder, Random random, FakeTimeProvider time)
{
    /// <summary>The dates of data that the node noted as its newest, just before it was killed.</summary>
    private readonly HashSet<DateTimeOffset?> _notedOnly = [];

    /// <summary>
    /// A new one each time, as each command has. A store tells files apart by time and size, and the model's clock
    /// stands still within a step.
    /// </summary>
    public SnapshotStore Snapshots => new(new(folder));

    public SnapshotRestore Restore => new(Snapshots, time);

    public Night? Newest { get; private set; }

    /// <summary>Null while there is no snapshot that can be read.</summary>
    public DateTimeOffset? DataDate => Snapshots.Catalog.DataDate;

    private string NotePath => new NewestDataNote(Snapshots).Path;

    public Importer Importer(Overrides overrides) => new(Snapshots, time, _ => { }) { Overrides = overrides };

    /// <summary>Returns whether the change was made. One that is refused must leave the snapshot and the note alone.</summary>
    /// <param name="isKilled">Whether only its first few writes reach the disk.</param>
    public bool Try(Action change, bool isKilled = false)
    {
        var before = Files();
        try
        {
            change();
        }
        catch (ImportException)
        {
            Assert.Equal(before[Snapshots.Path], Files()[Snapshots.Path]);
            Assert.Equal(before[NotePath], Files()[NotePath]);
            return false;
        }

        if (isKilled)
        {
            UndoTheLastWrites(before);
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

        // A node that has lost every file is a new node, which has held nothing.
        var isLastFile = Files().Count(file => file.Value is not null) == 1;
        var content = File.ReadAllBytes(path);
        Put(path, random.Next(3) == 0 && !isLastFile ? null : content[..(content.Length / 2)]);
    }

    public void AssertKeepsTheRule(Nights nights)
    {
        if (nights.All.Find(night => night.Date == DataDate) is not { } shown)
        {
            return;
        }

        Newest = Newest?.Date > shown.Date ? Newest : shown;
        var stored = File.ReadAllText(Snapshots.Path, Encoding.Latin1);

        // Newer data may lift a protection from the moment that it has been noted.
        var newer = nights.All.FindAll(night => night.Date > Newest.Date && _notedOnly.Contains(night.Date));
        var stillProtected = Newest.Protected.Where(person => newer.All(night => night.Protected.Contains(person)));
        foreach (var trace in stillProtected.SelectMany(Nights.TracesOf))
        {
            Assert.False(
                stored.Contains(trace, StringComparison.OrdinalIgnoreCase),
                $"A protected applicant is named: {trace}"
            );
        }
    }

    /// <summary>A swap writes the note, keeps the current snapshot, puts the new one in place, and then tidies up.</summary>
    private void UndoTheLastWrites(Dictionary<string, byte[]?> before)
    {
        var after = Files();
        string[] kept = [Snapshots.PreviousPath, Snapshots.UndonePath];
        string[] inOrder =
        [
            NotePath,
            .. kept.Where(path => after[path] is not null),
            Snapshots.Path,
            .. kept.Where(path => after[path] is null),
        ];
        var written = random.Next(inOrder.Length);
        if (written > 0)
        {
            _notedOnly.Add(DataDate);
        }

        foreach (var path in inOrder.Skip(written))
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
