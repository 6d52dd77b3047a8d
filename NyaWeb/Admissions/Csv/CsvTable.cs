using System.Buffers;
using System.Collections.Frozen;
using System.Text;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Csv;

/// <summary>One file of an export, read a row at a time, however it was saved.</summary>
internal sealed class CsvTable : IRow, IDisposable
{
    private const int ProgressStep = 250_000;

    private static readonly SearchValues<char> Rules = SearchValues.Create("-=+|_: ");

    private readonly ImportErrors _errors;
    private readonly Action<string> _progress;
    private readonly CsvRows _rows;
    private readonly TableHeader _header;
    private readonly FrozenDictionary<string, int> _positions;
    private readonly int _width;
    private int _rowsSinceFooter;

    private CsvTable(
        CsvFile file,
        WatchedFile source,
        CsvRows rows,
        TableHeader header,
        ImportErrors errors,
        Action<string> progress
    )
    {
        File = file;
        Source = source;
        _rows = rows;
        _header = header;
        _errors = errors;
        _progress = progress;
        _width = Array.FindLastIndex(header.Names, name => name != "") + 1;
        _positions = file.AllColumns.ToFrozenDictionary(
            column => column,
            column => Array.IndexOf(header.Names, column)
        );
    }

    public CsvFile File { get; }

    public WatchedFile Source { get; }

    public TableHeader Header => _header;

    /// <summary>The line that the current row starts on.</summary>
    public int Line => _rows.Line;

    public int RowsRead { get; private set; }

    /// <summary>The cell without its padding. It is empty if it is a database's null, or its optional column is missing.</summary>
    public string this[string column] => this[_positions[column]];

    /// <param name="position">Negative for a column that is missing.</param>
    public string this[int position]
    {
        get
        {
            var cell = position < 0 ? "" : _rows.Cells[position];

            // In capitals only: Null is a name.
            return cell is "NULL" or @"\N" or "(null)" or "<null>" or "[NULL]" ? "" : cell;
        }
    }

    /// <summary>Returns null, and adds an error, if the file cannot be read or has no usable header.</summary>
    /// <param name="findPath">Throws <see cref="InvalidDataException"/> if the file is not there.</param>
    public static CsvTable? Open(Func<string> findPath, CsvFile file, ImportErrors errors, Action<string> progress)
    {
        try
        {
            var path = findPath();
            var source = new WatchedFile(path);
            var encoding = EncodingOf(path);
            var header = TableHeader.Find(path, encoding, file);
            return IsUsable(header, file, errors) ? Open(source, encoding, header, file, errors, progress) : null;
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            errors.Add(file.Name, null, null, e.Message);
            return null;
        }
    }

    /// <summary>For a file whose header has been found.</summary>
    public static CsvTable Open(
        WatchedFile source,
        Encoding encoding,
        TableHeader header,
        CsvFile file,
        ImportErrors errors,
        Action<string> progress
    )
    {
        var rows = new CsvRows(new StreamReader(source.OpenForRows(), encoding), header.Delimiter, header.Columns);
        for (var i = 0; i <= header.Index; i++)
        {
            rows.Read();
        }

        return new CsvTable(file, source, rows, header, errors, progress);
    }

    /// <summary>Moves to the next row that has content. A row of the wrong shape is reported and passed over.</summary>
    public bool Read()
    {
        while (ReadAnyRow())
        {
            if (IsDecoration(_rows.Cells))
            {
                continue;
            }

            _rowsSinceFooter++;
            if (FaultIn(_rows.Cells) is var (column, problem))
            {
                Fail(column, problem);
                continue;
            }

            if (++RowsRead % ProgressStep == 0)
            {
                _progress($"{File.Name}: {RowsRead} rows so far");
            }

            return true;
        }

        _progress($"{File.Name}: {RowsRead} rows");
        return false;
    }

    public string Quote(string text) => Cells.Quote(text);

    public void Fail(string? column, string problem) => _errors.Add(File.Name, Line, column, problem);

    public void Warn(string? column, string problem) => _errors.Warn(File.Name, Line, column, problem);

    public void Dispose()
    {
        _rows.Dispose();
        Source.Dispose();
    }

    public static Encoding EncodingOf(string path)
    {
        using var stream = System.IO.File.OpenRead(path);
        return TextEncoding.Detect(stream);
    }

    private static bool IsUsable(TableHeader header, CsvFile file, ImportErrors errors)
    {
        var missing = file.Columns.Except(header.Names).ToList();
        var repeated = file.AllColumns.Where(column => header.Names.Count(name => name == column) > 1).ToList();
        missing.ForEach(column => errors.Add(file.Name, header.Line, column, "the header lacks it."));
        repeated.ForEach(column => errors.Add(file.Name, header.Line, column, "the header has it twice."));

        // Extra columns are allowed. But a misspelt optional column would be ignored silently, so it is reported.
        foreach (var name in header.Names.Except(file.AllColumns))
        {
            if (Spelling.Nearest(name, file.Optional.Except(header.Names)) is { } meant)
            {
                errors.Warn(file.Name, header.Line, name, $"it is not read. Is {meant} meant?");
            }
        }

        return missing.Count + repeated.Count == 0;
    }

    private bool ReadAnyRow()
    {
        try
        {
            return _rows.Read();
        }
        catch (InvalidDataException e)
        {
            Fail(null, e.Message);
            _errors.ThrowIfAny();
            throw;
        }
    }

    /// <summary>An empty row, a dashed line, the header again, or a database's footer.</summary>
    private bool IsDecoration(string[] cells)
    {
        if (Array.TrueForAll(cells, cell => !cell.AsSpan().ContainsAnyExcept(Rules)) || _header.IsRepeatedBy(cells))
        {
            return true;
        }

        var isLoneText = cells.Length < _width || cells.AsSpan(1).IndexOfAnyExcept("") < 0;
        var text = isLoneText ? string.Join(_header.Delimiter, cells.Where(cell => cell != "")) : "";
        if (!isLoneText || !Footers.Matches(text))
        {
            return false;
        }

        if (Footers.RowCountIn(text) is { } stated)
        {
            if (stated != _rowsSinceFooter)
            {
                Warn(
                    _header.Names.First(name => name != ""),
                    $"the footer says {stated} rows, but there are {_rowsSinceFooter}."
                );
            }

            _rowsSinceFooter = 0;
        }

        return true;
    }

    private (string Column, string Problem)? FaultIn(string[] cells)
    {
        var names = _header.Names;
        if (_rows.Fault is var (cell, problem))
        {
            return (names[Math.Min(cell, _width - 1)], problem);
        }

        // Refused even if the extra cell is empty. Otherwise "19,75," would be read as score 19 and reserve number 75.
        if (cells.Length > names.Length || cells.AsSpan().LastIndexOfAnyExcept("") >= _width)
        {
            return (
                names[_width - 1],
                "the row has more cells than the header. A value that holds the delimiter, such as a decimal comma, needs quotation marks."
            );
        }

        if (cells.Length >= _width || _positions.Values.All(position => position < cells.Length))
        {
            return null;
        }

        return _header.Columns is null
            ? (
                names[cells.Length],
                $"the row ends after {cells.Length} of {_width} cells. Is it a note, or is the file cut short?"
            )
            : (names[0], "the row does not keep to the columns that the dashed line shows.");
    }
}
