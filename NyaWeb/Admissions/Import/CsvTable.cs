using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace NyaWeb.Admissions.Import;

/// <summary>One file of an export, read a row at a time, however it was saved. <see cref="Cells"/> gives the values their types.</summary>
internal sealed class CsvTable : IDisposable
{
    public const int MaxCellLength = 10_000;

    /// <summary>As many columns as a worksheet has.</summary>
    private const int MaxCells = 16_384;
    private const int MaxRowsAboveHeader = 30;
    private const int ProgressStep = 250_000;
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    private readonly ImportErrors _errors;
    private readonly Action<string> _progress;
    private readonly RowLimitedReader _text;
    private readonly CsvParser _parser;
    private readonly string[] _header;
    private readonly Dictionary<string, int> _positions;
    private readonly int _width;
    private string[] _cells = [];

    private CsvTable(
        ExportFile file,
        RowLimitedReader text,
        CsvParser parser,
        string[] header,
        ImportErrors errors,
        Action<string> progress
    )
    {
        File = file;
        _text = text;
        _parser = parser;
        _header = header;
        _errors = errors;
        _progress = progress;
        _width = Array.FindLastIndex(header, name => name != "") + 1;
        _positions = file.Columns.ToDictionary(column => column, column => Array.IndexOf(header, column));
    }

    public ExportFile File { get; }

    /// <summary>The line that the current row starts on.</summary>
    public int Line { get; private set; }

    public int RowsRead { get; private set; }

    /// <summary>The cell without its padding.</summary>
    public string this[string column] => _cells[_positions[column]];

    /// <summary>Returns null, and adds an error, if the file cannot be read or has no usable header.</summary>
    public static CsvTable? Open(string folder, ExportFile file, ImportErrors errors, Action<string> progress)
    {
        try
        {
            var path = Directory
                .EnumerateFiles(folder, file.Name, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
                .ToArray() switch
            {
                [] => throw new InvalidDataException(
                    "the file is missing. A file with only its header will do if there is nothing to list."
                ),
                [var only] => only,
                _ => throw new InvalidDataException("there are several files of this name, in different case."),
            };
            Encoding encoding;
            using (var stream = System.IO.File.OpenRead(path))
            {
                encoding = TextEncoding.Detect(stream);
            }

            var (delimiter, index, line, header) = FindHeader(path, encoding, file);
            var faults = file.Columns.Where(column => header.Count(name => name == column) != 1).ToList();
            faults.ForEach(column =>
                errors.Add(
                    file.Name,
                    line,
                    column,
                    header.Contains(column) ? "the header has it twice." : "the header lacks it."
                )
            );
            if (faults.Count > 0)
            {
                return null;
            }

            var text = new RowLimitedReader(new StreamReader(path, encoding));
            var parser = Parser(text, delimiter);
            for (var i = 0; i <= index; i++)
            {
                parser.Read();
            }

            return new CsvTable(file, text, parser, header, errors, progress);
        }
        catch (MaxFieldSizeException)
        {
            errors.Add(file.Name, null, null, $"a cell in the header is over {MaxCellLength} characters.");
            return null;
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            errors.Add(file.Name, null, null, e.Message);
            return null;
        }
    }

    /// <summary>Moves to the next row that has content. A row of the wrong shape is reported and passed over.</summary>
    public bool Read()
    {
        while (true)
        {
            Line = _parser.RawRow + 1;
            _text.StartRow();
            try
            {
                if (!_parser.Read())
                {
                    _progress($"{File.Name}: {RowsRead} rows");
                    return false;
                }

                _cells =
                    _parser.Count <= MaxCells
                        ? _parser.Record!
                        : throw new InvalidDataException($"the row has over {MaxCells} cells.");
            }
            catch (InvalidDataException e)
            {
                Fail(null, e.Message);
                _errors.ThrowIfAny();
            }
            catch (MaxFieldSizeException)
            {
                Fail(null, $"a cell is over {MaxCellLength} characters, or a quotation mark is never closed.");
                _errors.ThrowIfAny();
            }

            var used = 0;
            for (var i = 0; i < _cells.Length; i++)
            {
                _cells[i] = Trim(_cells[i]);
                used = _cells[i] == "" ? used : i + 1;
            }

            if (used > 0 && IsWhole(used))
            {
                if (++RowsRead % ProgressStep == 0)
                {
                    _progress($"{File.Name}: {RowsRead} rows so far");
                }

                return true;
            }
        }
    }

    public void Fail(string? column, string problem) => _errors.Add(File.Name, Line, column, problem);

    public void Dispose() => _parser.Dispose();

    private bool IsWhole(int used)
    {
        if (_parser.RawRow > Line && _parser.RawRecord.Count('"') % 2 == 1)
        {
            Fail(_header[Math.Min(_cells.Length, _width) - 1], "a quotation mark is never closed.");
        }
        else if (used > _width || _cells.Length > _header.Length)
        {
            // Also when the extra cell is empty: "19,75," would otherwise be read as score 19 and reserve number 75.
            Fail(
                _header[_width - 1],
                "the row has more cells than the header. A value that holds the delimiter, such as a decimal comma, needs quotation marks."
            );
        }
        else if (_cells.Length < _width && _positions.Values.Any(position => position >= _cells.Length))
        {
            Fail(
                _header[_cells.Length],
                $"the row ends after {_cells.Length} of {_width} cells. Is it a note, or is the file cut short?"
            );
        }
        else
        {
            return true;
        }

        return false;
    }

    /// <summary>The header is the early row, under any delimiter, that names most of the columns. What stands above it is a title.</summary>
    private static (string Delimiter, int Index, int Line, string[] Names) FindHeader(
        string path,
        Encoding encoding,
        ExportFile file
    )
    {
        using var reader = new StreamReader(path, encoding);
        var buffer = new char[MaxCellLength];
        var head = new string(buffer, 0, reader.ReadBlock(buffer));
        var rows = Delimiters.SelectMany(delimiter =>
        {
            using var parser = Parser(new StringReader(head), delimiter);
            List<(string Delimiter, int Index, int Line, string[] Names)> found = [];
            while (found.Count <= MaxRowsAboveHeader && parser.Read())
            {
                found.Add(
                    (
                        delimiter,
                        found.Count,
                        parser.RawRow,
                        [
                            .. parser.Record!.Select(name =>
                                Trim(name).ToLowerInvariant().Replace(' ', '_').Replace('-', '_')
                            ),
                        ]
                    )
                );
            }

            return found;
        });
        return
            rows.Where(row => file.Columns.Intersect(row.Names).Any())
                .OrderByDescending(row => file.Columns.Intersect(row.Names).Count())
                .Take(1)
                .ToArray()
                is [var best]
            ? best
            : throw new InvalidDataException($"no header was found. It should name {string.Join(", ", file.Columns)}.");
    }

    private static CsvParser Parser(TextReader text, string delimiter) =>
        new(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                BadDataFound = null,
                MaxFieldSize = MaxCellLength,
                BufferSize = 1 << 16,
            }
        );

    private static string Trim(string cell) =>
        cell is [] or [> ' ' and < '\x7F', .., > ' ' and < '\x7F'] or [> ' ' and < '\x7F']
            ? cell
            : cell.Trim().Trim('\uFEFF', '\u200B', '\x1A').Trim();
}
