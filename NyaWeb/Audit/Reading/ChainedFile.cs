namespace NyaWeb.Audit.Reading;

/// <summary>A format 2 file whose lines have been verified, with the sequence numbers and hashes at both its ends.</summary>
internal sealed record ChainedFile(string Path, string Chain, long First, string Previous, long Last, string Hash)
{
    /// <summary>The day of its lines. Null if that is not known.</summary>
    public DateOnly? Day { get; init; }

    /// <summary>The day of the line before its first line. Earlier releases did not write it.</summary>
    public DateOnly? PreviousDay { get; init; }

    /// <summary>The same for a file and its copies.</summary>
    public (string Chain, long First) Start => (Chain, First);

    public bool IsOfEarlierRelease => PreviousDay is null;

    /// <summary>Whether it is known only from retention's record.</summary>
    public bool IsDeleted { get; init; }

    public bool Holds(ChainHead head) => head.Chain == Chain && First <= head.Sequence && head.Sequence <= Last;

    /// <summary>Null for a file that had no chain.</summary>
    public static ChainedFile? Of(DeletedFile file) =>
        file is { Chain: { } chain, Previous: { } previous, Hash: { } hash }
            ? new ChainedFile(file.File, chain, file.First, previous, file.Last, hash)
            {
                Day = AuditFile.DayOf(file.File),
                PreviousDay = file.PreviousDay,
                IsDeleted = true,
            }
            : null;

    /// <summary>Null for a file without chained lines: an empty one, or one of format 1.</summary>
    /// <param name="onLine">Gets each line that holds, with its hash.</param>
    /// <param name="notes">Gets what is passed over.</param>
    /// <exception cref="BrokenChainException">A line does not hold.</exception>
    public static ChainedFile? Read(string path, Action<AuditRecord, string> onLine, List<string> notes)
    {
        if (IsFormat1(path))
        {
            return null;
        }

        ChainedFile? file = null;
        foreach (var line in TextLines.In(path))
        {
            if (!line.IsEnded && !LineSeal.IsOn(line.Bytes))
            {
                notes.Add($"{path} ends in half a line, as after a kill or a power cut.");
                break;
            }

            var (record, hash) = Check(path, line, file);
            onLine(record, hash);
            file = file is null
                ? new ChainedFile(path, record.Chain!, record.Sequence, record.Previous!, record.Sequence, hash)
                {
                    Day = DateOnly.FromDateTime(record.Time.UtcDateTime),
                    PreviousDay = record.PreviousDay,
                }
                : file with
                {
                    Last = record.Sequence,
                    Hash = hash,
                };
        }

        return file;
    }

    /// <summary>
    /// True only if a line is of format 1 and no line has any field of the chain. So an edited format 2 file cannot
    /// pass as format 1.
    /// </summary>
    public static bool IsFormat1(string path)
    {
        var hasRecord = false;
        foreach (var line in TextLines.In(path))
        {
            var record = AuditRecord.Parse(line.Bytes);
            if (LineSeal.IsOn(line.Bytes) || record is { Format: not 1 } or { Chain: not null })
            {
                return false;
            }

            hasRecord |= record is not null;
        }

        return hasRecord;
    }

    private static (AuditRecord Record, string Hash) Check(string path, TextLine line, ChainedFile? before)
    {
        var hash = LineSeal.Check(line.Bytes);
        if (hash is null || AuditRecord.Parse(line.Bytes) is not { Chain: not null, Previous: not null } record)
        {
            throw new BrokenChainException(
                path,
                line.Number,
                "it does not match its hash. It has been edited or inserted."
            );
        }

        if (record.Line != line.Number)
        {
            throw new BrokenChainException(
                path,
                line.Number,
                $"it was written as line {record.Line}. Lines have been removed, added or reordered."
            );
        }

        var follows =
            before is null
            || (record.Previous == before.Hash && record.Sequence == before.Last + 1 && record.Chain == before.Chain);
        return follows
            ? (record, hash)
            : throw new BrokenChainException(
                path,
                line.Number,
                "it does not follow from the line before. One of the two has been rewritten."
            );
    }
}
