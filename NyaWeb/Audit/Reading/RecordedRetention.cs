namespace NyaWeb.Audit.Reading;

/// <summary>
/// Retention records each file that it deletes, and the verifier then accepts that the file is missing. This class checks
/// two things about those records: that they are not forged, and that they do not cover up a gap in an archive.
/// </summary>
internal sealed class RecordedRetention(IReadOnlyCollection<ChainHead> heads, int retentionDays)
{
    private readonly List<Deletion> _deletions = [];
    private readonly Dictionary<string, long> _lastHeadIn = [];

    public IEnumerable<ChainedFile> Files => _deletions.Select(deletion => deletion.File);

    /// <summary>Takes note of a verified line.</summary>
    /// <param name="isHead">Whether a saved head has the line's hash.</param>
    public void Add(string path, AuditRecord record, bool isHead)
    {
        var files = record.DeletedFiles().Select(ChainedFile.Of).OfType<ChainedFile>();
        _deletions.AddRange(files.Select(file => new Deletion(file, path, record.Line)));
        if (isHead)
        {
            _lastHeadIn[path] = record.Line;
        }
    }

    /// <param name="present">The files that are in the folders.</param>
    /// <param name="today">By this machine's clock. If a saved head has a later day, that day is used.</param>
    /// <exception cref="BrokenChainException">A deletion does not excuse what is missing.</exception>
    public void Check(IReadOnlyList<ChainedFile> present, DateOnly today)
    {
        var copies = present.ToLookup(file => file.Start);
        foreach (var deleted in Files)
        {
            CheckCopy(deleted, copies[deleted.Start].MaxBy(file => file.Last));
        }

        // Each node has its own retention, so its deletions say nothing about another node's archive.
        foreach (var node in _deletions.GroupBy(deletion => FolderOf(deletion.RecordedIn), deletion => deletion.File))
        {
            CheckArchives([.. node], copies, present);
            CheckRenamedCopies(node, copies);
        }

        var missing = _deletions.Where(deletion => !copies.Contains(deletion.File.Start));
        CheckUnproven(missing, copies, heads.Select(head => head.Day).Append(today).Max());
    }

    /// <summary>A copy in an archive must have all that the file had when retention deleted it.</summary>
    private static void CheckCopy(ChainedFile deleted, ChainedFile? copy)
    {
        if (copy is not null && copy.Hash != deleted.Hash)
        {
            throw new BrokenChainException(
                $"{copy.Path} has been cut or rewritten. When retention deleted {deleted.Path}, the file had {deleted.Last - deleted.First + 1} lines and a different last hash."
            );
        }
    }

    /// <summary>
    /// Finds a gap in an archive whose copies have their original names. A folder is an archive if it has a file that
    /// retention has deleted from the live folder. The archive must then have every file that was deleted after its first
    /// one, up to its own last day.
    /// </summary>
    private static void CheckArchives(
        List<ChainedFile> deleted,
        ILookup<(string, long), ChainedFile> copies,
        IReadOnlyList<ChainedFile> present
    )
    {
        var kept = deleted.SelectMany(file => copies[file.Start].Where(copy => NameOf(copy) == file.Path));
        foreach (var archive in kept.GroupBy(copy => FolderOf(copy.Path), NameOf))
        {
            var firstName = archive.Min(StringComparer.Ordinal);
            var lastDay = present.Where(file => FolderOf(file.Path) == archive.Key).Max(file => file.Day);
            var gap = deleted.Find(file =>
                !copies.Contains(file.Start) && string.CompareOrdinal(file.Path, firstName) > 0 && file.Day < lastDay
            );
            if (gap is not null)
            {
                throw MissingFromArchive(gap);
            }
        }
    }

    /// <summary>
    /// Finds a gap among copies that have been renamed or compressed. Such a copy does not show that its folder is an
    /// archive, because operators also compress files in the live folder. So a file is missed only if the same process
    /// has a copy both before and after it.
    /// </summary>
    private static void CheckRenamedCopies(
        IEnumerable<ChainedFile> deleted,
        ILookup<(string, long), ChainedFile> copies
    )
    {
        foreach (var chain in deleted.GroupBy(file => file.Chain))
        {
            var afterFirstCopy = chain
                .OrderBy(file => file.First)
                .SkipWhile(file => !copies.Contains(file.Start))
                .ToList();
            var gap = afterFirstCopy.Find(file => !copies.Contains(file.Start));
            if (gap is not null && afterFirstCopy.Exists(file => file.First > gap.First && copies.Contains(file.Start)))
            {
                throw MissingFromArchive(gap);
            }
        }
    }

    /// <summary>
    /// Finds a forged record. Anyone who can write to the folder can delete a file, and add a record that says that
    /// retention did. A record is believed if a saved head comes at or after it. Otherwise the file must be old enough to
    /// have expired. If no head of the file's process has been saved, a forger could rewrite that whole chain anyway.
    /// </summary>
    private void CheckUnproven(
        IEnumerable<Deletion> missing,
        ILookup<(string, long), ChainedFile> copies,
        DateOnly today
    )
    {
        var headsByChain = heads.ToLookup(head => head.Chain);
        foreach (var records in missing.GroupBy(deletion => (deletion.File.Start, deletion.File.Last)))
        {
            var (file, recordedIn, line) = records.First();
            if (!headsByChain.Contains(file.Chain) || records.Any(IsProven))
            {
                continue;
            }

            // A forged record could give too early a day. So the heads and the next file are asked too.
            var byHeads = headsByChain[file.Chain].Where(file.Holds).Select(head => (DateOnly?)head.Day);
            var byNextFile = copies[(file.Chain, file.Last + 1)].Select(next => next.PreviousDay);
            var day = byHeads.Concat(byNextFile).Append(file.Day).Max();
            if (today.DayNumber - day?.DayNumber <= retentionDays)
            {
                throw new BrokenChainException(
                    recordedIn,
                    line,
                    $"it says that retention deleted {file.Path}, but the lines of {day:O} are not yet {retentionDays} days old, and no saved head proves this line. If the retention was shorter then, give the site's log of that time with --log."
                );
            }
        }
    }

    private bool IsProven(Deletion deletion) => _lastHeadIn.GetValueOrDefault(deletion.RecordedIn) >= deletion.Line;

    private static BrokenChainException MissingFromArchive(ChainedFile file) =>
        new($"The archive lacks {file.Path}. It has copies of files from both before and after it.");

    private static string NameOf(ChainedFile file) => Path.GetFileName(file.Path);

    private static string? FolderOf(string path) => Path.GetDirectoryName(path);

    /// <param name="RecordedIn">The file that has the record.</param>
    private sealed record Deletion(ChainedFile File, string RecordedIn, long Line);
}
