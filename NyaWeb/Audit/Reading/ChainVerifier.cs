namespace NyaWeb.Audit.Reading;

/// <summary>Checks each file's lines, that a process's files join up, and that the chains reach the heads that were kept.</summary>
internal sealed class ChainVerifier(AuditFolders folders, IReadOnlyCollection<ChainHead> heads, int retentionDays)
{
    private readonly ILookup<(string, long), ChainHead> _heads = heads.ToLookup(head => (head.Chain, head.Sequence));

    private readonly List<ChainedFile> _deleted = [];

    /// <summary>Things that passed verification, but that the operator should know.</summary>
    public List<string> Notes { get; } = [];

    public long Lines { get; private set; }

    /// <summary>How many of the heads were checked against their line.</summary>
    public int Reached { get; private set; }

    /// <exception cref="BrokenChainException">Something does not hold.</exception>
    public void Verify()
    {
        var files = folders.Files.Select(Read).OfType<ChainedFile>().ToList();
        foreach (var deleted in _deleted)
        {
            CheckCopiesOf(deleted, files);
        }

        CheckArchivesForGaps(files);
        files.AddRange(_deleted);
        var unrecorded = new UnrecordedRetention(files, retentionDays);
        var chains = files.ToLookup(file => file.Chain);
        foreach (var chain in chains)
        {
            Join(chain, unrecorded);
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

            _deleted.AddRange(record.DeletedFiles().Select(ChainedFile.Of).OfType<ChainedFile>());
            if (_heads[(record.Chain!, record.Sequence)].Any(head => head.Hash != hash))
            {
                throw new BrokenChainException(
                    path,
                    record.Line,
                    "its hash is not the head that was logged. It, or a line before it, has been rewritten."
                );
            }

            if (record.ApplicantList is { } list && folders.ListContains(list, applicant: null) is null)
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

    /// <summary>A copy in an archive must have all that the file had when retention deleted it.</summary>
    private static void CheckCopiesOf(ChainedFile deleted, List<ChainedFile> files)
    {
        var copy = files
            .Where(file => file.Chain == deleted.Chain && file.First == deleted.First)
            .MaxBy(file => file.Last);
        if (copy is not null && copy.Hash != deleted.Hash)
        {
            throw new BrokenChainException(
                $"{copy.Path} has been cut or rewritten. When retention deleted {deleted.Path}, the file had {deleted.Last - deleted.First + 1} lines and a different last hash."
            );
        }
    }

    /// <summary>Retention's record excuses the live folder. It does not excuse a gap in an archive of copies.</summary>
    private void CheckArchivesForGaps(List<ChainedFile> files)
    {
        var present = files.Select(file => (file.Chain, file.First)).ToHashSet();
        foreach (var chain in _deleted.GroupBy(file => file.Chain))
        {
            var copied = chain.Select(file => file.First).Where(first => present.Contains((chain.Key, first))).ToList();
            var gap = chain.FirstOrDefault(file =>
                !copied.Contains(file.First)
                && copied.Exists(first => first < file.First)
                && copied.Exists(first => first > file.First)
            );
            if (gap is not null)
            {
                throw new BrokenChainException(
                    $"The archive lacks {gap.Path}. It has copies of files from both before and after it."
                );
            }
        }
    }

    /// <summary>Checks that a chain's files follow each other. If a file has several copies, the longest is used.</summary>
    private void Join(IEnumerable<ChainedFile> chain, UnrecordedRetention unrecorded)
    {
        var files = chain
            .OrderBy(file => file.First)
            .ThenByDescending(file => file.Last)
            .DistinctBy(file => file.First)
            .ToList();
        CheckBeginning(files[0], unrecorded);
        foreach (var (before, file) in files.Zip(files.Skip(1)))
        {
            var missing = file.First - before.Last - 1;
            var lastMissingDay = file.PreviousDay ?? (file.Day > before.Day ? file.Day?.AddDays(-1) : null);
            if (missing > 0 && lastMissingDay is { } day && unrecorded.MayHaveTaken(file.Chain, day))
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
    private void CheckBeginning(ChainedFile first, UnrecordedRetention unrecorded)
    {
        if (first.First == 1)
        {
            return;
        }

        var isLaterPart = Path.GetFileName(first.Path).Contains(".part", StringComparison.Ordinal);
        var lastMissingDay = first.PreviousDay ?? (isLaterPart ? first.Day : null);
        if (lastMissingDay is not { } day || unrecorded.MayHaveTaken(first.Chain, day))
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

    private void CheckHeads(ILookup<string, ChainedFile> chains, UnrecordedRetention unrecorded)
    {
        var deleted = 0;
        var tooOld = 0;
        foreach (var head in heads)
        {
            var holders = chains[head.Chain]
                .Where(file => file.First <= head.Sequence && head.Sequence <= file.Last)
                .ToList();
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
