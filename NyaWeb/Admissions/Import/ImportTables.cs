using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Import;

/// <summary>The export's eight files, open for reading. Every header is checked before any row is read.</summary>
internal sealed class ImportTables(string folder, ImportErrors errors, Action<string> progress) : IDisposable
{
    private readonly List<CsvTable> _tables =
    [
        .. ImportFormat
            .All.Select(file => CsvTable.Open(() => ImportFolder.Find(folder, file), file, errors, progress))
            .OfType<CsvTable>(),
    ];

    public CsvTable this[CsvFile file] => _tables.Single(table => table.File == file);

    public DateTimeOffset LastModified => _tables.Max(table => table.Source.Modified);

    /// <summary>Calls <paramref name="readRows"/>, and returns an id that is computed from the bytes that it read.</summary>
    /// <param name="readRows">Adds the documents to the id.</param>
    /// <exception cref="ImportException">A row is faulty, or a file has changed meanwhile.</exception>
    public string Read(Action<SnapshotId> readRows)
    {
        var id = new SnapshotId();
        try
        {
            errors.ThrowIfAny();
            foreach (var table in _tables)
            {
                using var content = table.Source.OpenForId();
                id.Add(content);
            }

            readRows(id);
            RefuseIfAny(file => file.IsTouched || !file.WasReadAlike);
            WarnOfUnendedFiles();
            errors.ThrowIfAny();
            return id.ToString();
        }
        catch (Exception e) when (e is ImportException or IOException)
        {
            // A half-written file gives errors that would only mislead.
            RefuseIfAny(file => file.IsTouched);
            throw;
        }
    }

    public void Dispose() => _tables.ForEach(table => table.Dispose());

    /// <summary>
    /// A last row without a line break may mean a cut file. Some tools never write that break, so we warn only if the
    /// other files have it.
    /// </summary>
    private void WarnOfUnendedFiles()
    {
        var unended = _tables.FindAll(table => !table.Source.EndsInALineBreak());
        if (2 * unended.Count < _tables.Count)
        {
            foreach (var table in unended)
            {
                errors.Warn(
                    table.File.Name,
                    null,
                    null,
                    "it ends without a line break, unlike the other files. Is it cut short?"
                );
            }
        }
    }

    private void RefuseIfAny(Func<WatchedFile, bool> hasChanged)
    {
        if (_tables.Find(table => hasChanged(table.Source)) is { } changed)
        {
            throw WatchedFile.Changed(changed.File.Name);
        }
    }
}
