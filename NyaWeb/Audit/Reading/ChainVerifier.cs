namespace NyaWeb.Audit.Reading;

/// <summary>Checks each file's lines, that a process's files join up, and that the chains reach the heads that were kept.</summary>
internal sealed class ChainVerifier(
    AuditFolders folders,
    IReadOnlyCollection<ChainHead> heads,
    int retentionDays,
    TimeProvider time
)
{
    private readonly ILookup<(string, long), ChainHead> _heads = heads.ToLookup(head => (head.Chain, head.Sequence));

    private readonly RecordedRetention _recorded = new(heads, retentionDays);

    /// <summary>Things that passed verification, but that the operator should know.</summary>
    public List<string> Notes { get; } = [];

    public long Lines { get; private set; }

    /// <summary>How many of the heads were checked against their line.</summary>
    public int Reached { get; private set; }

    /// <exception cref="BrokenChainException">Something does not hold.</exception>
    public void Verify()
    {
        var files = folders.Files.Select(Read).OfType<ChainedFile>().ToList();
        _recorded.Check(files, DateOnly.FromDateTime(time.GetUtcNow().UtcDateTime));
        NoteDeletions(files);
        var latestDay = heads.Count > 0 ? heads.Max(head => head.Day) : files.Max(file => file.Day);
        files.AddRange(_recorded.Files);
        var unrecorded = new UnrecordedRetention(files, retentionDays);
        var chains = files.ToLookup(file => file.Chain);
        foreach (var chain in chains)
        {
            Join(chain, unrecorded, latestDay);
        }

        CheckHeads(chains, unrecorded);

        var unchained = folders.Files.Count(ChainedFile.IsFormat1);
        if (unchained > 0)
        {
            Notes.Add($"{unchained} of the files are of format 1, which has no chain, so they cannot be verified.");
        }
    }

    private ChainedFile? Read(string path)
    {
        void CheckReferences(AuditRecord record, string hash)
        {
            Lines++;
            if (record.RetentionDays < retentionDays)
            {
                Notes.Add(
                    $"On {record.Time:yyyy-MM-dd}, retention deleted files with a limit of {record.RetentionDays} days, not {retentionDays}."
                );
            }

            var headsOfLine = _heads[(record.Chain!, record.Sequence)];
            _recorded.Add(path, record, isHead: headsOfLine.Any());
            if (headsOfLine.Any(head => head.Hash != hash))
            {
                throw new BrokenChainException(
                    path,
                    record.Line,
                    "its hash is not the head that was logged. It, or a line before it, has been rewritten."
                );
            }

            if (
                record.ListFiles.FirstOrDefault(file => folders.ListContains(file, applicant: null) is null) is { } list
            )
            {
                throw new BrokenChainException(
                    path,
                    record.Line,
                    $"its list of applicants, lists/{list}.txt.gz, is missing or altered."
                );
            }
        }

        try
        {
            return ChainedFile.Read(path, CheckReferences, Notes);
        }
        catch (InvalidDataException e)
        {
            throw new BrokenChainException(e.Message);
        }
    }

    /// <summary>Lets the operator see if the days that are excused are days that the folders should have.</summary>
    private void NoteDeletions(List<ChainedFile> present)
    {
        var deleted = _recorded.Files.ExceptBy(present.Select(file => file.Start), file => file.Start).ToList();
        if (deleted.Count > 0)
        {
            Notes.Add(
                $"Retention has deleted files from {deleted.Min(file => file.Day):O} to {deleted.Max(file => file.Day):O}. They are not in these folders."
            );
        }
    }

    /// <summary>Checks that a chain's files follow each other. If a file has several copies, the longest is used.</summary>
    private void Join(IEnumerable<ChainedFile> chain, UnrecordedRetention unrecorded, DateOnly? latestDay)
    {
        var files = chain
            .OrderBy(file => file.First)
            .ThenByDescending(file => file.Last)
            .DistinctBy(file => file.First)
            .ToList();
        CheckBeginning(files[0], unrecorded, latestDay);
        foreach (var (before, file) in files.Zip(files.Skip(1)))
        {
            var missing = file.First - before.Last - 1;
            var lastMissingDay = file.PreviousDay ?? (file.Day > before.Day ? file.Day?.AddDays(-1) : null);
            var isExcused =
                lastMissingDay is { } day
                && (
                    unrecorded.MayHaveTaken(file.Chain, day)
                    || (before.IsDeleted && IsExpiredBeforeTheHeads(day, latestDay))
                );
            if (missing > 0 && isExcused)
            {
                Notes.Add($"The {missing} lines before {file.Path} are not here. They are older than the retention.");
            }
            else if (missing > 0)
            {
                throw new BrokenChainException(
                    file.Path,
                    1,
                    $"{missing} lines are missing between the end of {before.Path} and this one."
                );
            }
            else if (missing < 0 || file.Previous != before.Hash)
            {
                throw new BrokenChainException(
                    file.Path,
                    1,
                    $"it does not follow from the end of {before.Path}. One of the two has been rewritten."
                );
            }
        }
    }

    /// <summary>
    /// Checks for lines that are missing before a chain's first file. That fails only if the chain has a head, since
    /// they may otherwise be in an archive.
    /// </summary>
    private void CheckBeginning(ChainedFile first, UnrecordedRetention unrecorded, DateOnly? latestDay)
    {
        if (first.First == 1)
        {
            return;
        }

        var isLaterPart = Path.GetFileName(first.Path).Contains(".part", StringComparison.Ordinal);
        var lastMissingDay = first.PreviousDay ?? (isLaterPart ? first.Day : null);
        if (
            lastMissingDay is not { } day
            || unrecorded.MayHaveTaken(first.Chain, day)
            || IsExpiredBeforeTheHeads(day, latestDay)
        )
        {
            Notes.Add(
                $"The {first.First - 1} lines before {first.Path} are not here. They may have been archived, or deleted by retention."
            );
            return;
        }

        var problem =
            $"the {first.First - 1} lines before it are missing, the last from {day:O}. Retention has not deleted them. If they are in an archive, name both folders with --folder.";
        if (heads.Any(head => head.Chain == first.Chain))
        {
            throw new BrokenChainException(first.Path, 1, problem);
        }

        Notes.Add($"{first.Path}: {problem}");
    }

    /// <summary>
    /// The operator may delete the expired files that they have compressed, and then verify with only the later heads.
    /// </summary>
    private bool IsExpiredBeforeTheHeads(DateOnly day, DateOnly? latestDay) =>
        latestDay?.DayNumber - day.DayNumber > retentionDays && heads.All(head => head.Day > day);

    private void CheckHeads(ILookup<string, ChainedFile> chains, UnrecordedRetention unrecorded)
    {
        var deleted = 0;
        var tooOld = 0;
        foreach (var head in heads)
        {
            var holders = chains[head.Chain].Where(file => file.Holds(head)).ToList();
            if (holders.Exists(file => !file.IsDeleted))
            {
                Reached++;
            }
            else if (holders.Count > 0)
            {
                deleted++;
            }
            else if (unrecorded.MayHaveTaken(head.Chain, head.Day))
            {
                tooOld++;
            }
            else
            {
                throw NotReached(head, chains[head.Chain].MaxBy(file => file.Last));
            }
        }

        if (deleted > 0)
        {
            Notes.Add($"{deleted} heads were skipped, because retention has deleted their files and recorded that.");
        }

        if (tooOld > 0)
        {
            Notes.Add(
                $"{tooOld} heads were skipped, because their files are not here and are older than the retention of {retentionDays} days. An earlier release may have deleted them, and it kept no record."
            );
        }
    }

    private static BrokenChainException NotReached(ChainHead head, ChainedFile? last)
    {
        if (last is null || last.Last > head.Sequence)
        {
            return new BrokenChainException(
                $"No file has the head {head}. Retention has not deleted it. It has been removed, or is in another node's folder or an archive."
            );
        }

        var lines = last.Last - last.First + 1;
        return new BrokenChainException(
            last.Path,
            lines + 1,
            $"it is missing. The head {head} shows that {head.Sequence - last.Last} more lines were written."
        );
    }
}
