namespace NyaWeb.Audit.Reading;

/// <summary>Checks each file's lines, that a process's files join up, and that the chains reach the heads that were kept.</summary>
internal sealed class ChainVerifier(AuditFolders folders, IReadOnlyCollection<ChainHead> heads)
{
    private readonly ILookup<(string, long), ChainHead> _heads = heads.ToLookup(head => (head.Chain, head.Sequence));

    /// <summary>What holds, but should be known.</summary>
    public List<string> Notes { get; } = [];

    public long Lines { get; private set; }

    /// <exception cref="BrokenChainException">Something does not hold.</exception>
    public void Verify()
    {
        var files = folders.Files.Select(Read).OfType<ChainedFile>().ToList();
        var chains = files.ToLookup(file => file.Chain);
        foreach (var chain in chains)
        {
            Join(chain);
        }

        foreach (var head in heads)
        {
            Reach(head, [.. chains[head.Chain]]);
        }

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
            throw new BrokenChainException($"{path} cannot be unpacked: {e.Message}");
        }
    }

    /// <summary>Only a chain's beginning may be missing, since that is what retention takes. Of copies, the longest counts.</summary>
    private void Join(IEnumerable<ChainedFile> chain)
    {
        var files = chain
            .OrderBy(file => file.First)
            .ThenByDescending(file => file.Last)
            .DistinctBy(file => file.First)
            .ToList();
        if (files[0].First > 1)
        {
            Notes.Add(
                $"The {files[0].First - 1} lines before {files[0].Path} are not here, as after retention or archiving."
            );
        }

        foreach (var (before, file) in files.Zip(files.Skip(1)))
        {
            var missing = file.First - before.Last - 1;
            if (missing > 0)
            {
                throw new BrokenChainException(
                    file.Path,
                    1,
                    $"{missing} lines are missing between the end of {before.Path} and this one."
                );
            }

            if (missing < 0 || file.Previous != before.Hash)
            {
                throw new BrokenChainException(
                    file.Path,
                    1,
                    $"it does not follow from the end of {before.Path}. One of the two has been rewritten."
                );
            }
        }
    }

    private static void Reach(ChainHead head, List<ChainedFile> chain)
    {
        if (chain.Exists(file => file.First <= head.Sequence && head.Sequence <= file.Last))
        {
            return;
        }

        var last = chain.MaxBy(file => file.Last);
        if (last is null || last.Last > head.Sequence)
        {
            throw new BrokenChainException($"No file has the head {head}. It has been removed, or is another node's.");
        }

        var lines = last.Last - last.First + 1;
        throw new BrokenChainException(
            last.Path,
            lines + 1,
            $"it is missing. The head {head} shows that {head.Sequence - last.Last} more lines were written."
        );
    }
}
