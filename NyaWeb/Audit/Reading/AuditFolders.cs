namespace NyaWeb.Audit.Reading;

/// <summary>The audit files in some folders, also those that a rotation has renamed or packed with gzip.</summary>
internal sealed class AuditFolders(IReadOnlyList<string> folders)
{
    private readonly Dictionary<(string, string?), bool?> _listAnswers = [];

    public IReadOnlyList<string> Paths => folders;

    /// <summary>By name, which is by day.</summary>
    public IReadOnlyList<string> Files { get; } =
    [
        .. folders
            .SelectMany(folder => Directory.GetFiles(folder, "*.jsonl*"))
            .Distinct()
            .OrderBy(Path.GetFileName, StringComparer.Ordinal),
    ];

    /// <summary>Lines that were not records, in the last reading.</summary>
    public long UnreadableLines { get; private set; }

    public string? FirstUnreadable { get; private set; }

    /// <summary>
    /// All records in time order. It holds one line of each of a day's files in memory, and skips copies of a file.
    /// </summary>
    public IEnumerable<AuditRecord> Records()
    {
        UnreadableLines = 0;
        return Files.GroupBy(AuditFile.DayOf).SelectMany(Merge);
    }

    /// <summary>Null if no folder has an intact copy of the list. The result is cached for each list and applicant.</summary>
    public bool? ListContains(string hash, string? applicant)
    {
        if (!_listAnswers.TryGetValue((hash, applicant), out var answer))
        {
            var answers = folders.Select(folder => new AuditListStore(folder).Contains(hash, applicant));
            answer = answers.FirstOrDefault(one => one is not null);
            _listAnswers[(hash, applicant)] = answer;
        }

        return answer;
    }

    private IEnumerable<AuditRecord> Merge(IEnumerable<string> files)
    {
        var readers = files.Select(file => RecordsIn(file).GetEnumerator()).ToList();
        var next = new PriorityQueue<IEnumerator<Read>, (DateTimeOffset, long)>();
        void Advance(IEnumerator<Read> reader)
        {
            if (reader.MoveNext())
            {
                next.Enqueue(reader, (reader.Current.Record.Time, reader.Current.Record.Sequence));
            }
        }

        try
        {
            readers.ForEach(Advance);
            Read? last = null;
            while (next.TryDequeue(out var reader, out _))
            {
                var isCopy =
                    last is not null
                    && last.File != reader.Current.File
                    && last.Line.AsSpan().SequenceEqual(reader.Current.Line);
                last = reader.Current;
                if (!isCopy)
                {
                    yield return last.Record;
                }

                Advance(reader);
            }
        }
        finally
        {
            readers.ForEach(reader => reader.Dispose());
        }
    }

    private IEnumerable<Read> RecordsIn(string file)
    {
        foreach (var line in TextLines.In(file))
        {
            if (AuditRecord.Parse(line.Bytes) is { } record)
            {
                yield return new Read(file, line.Bytes, record);
            }
            else
            {
                UnreadableLines++;
                FirstUnreadable ??= $"{file}, line {line.Number}";
            }
        }
    }

    private sealed record Read(string File, byte[] Line, AuditRecord Record);
}
