using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace NyaWeb.Admissions.Csv;

/// <summary>
/// Splits a file into rows and cells, within size limits. Quotation marks that break the rules of CSV are either read
/// correctly or reported.
/// </summary>
internal sealed partial class CsvRows : IDisposable
{
    public const int MaxCellLength = 10_000;

    /// <summary>As many columns as a worksheet has.</summary>
    private const int MaxCells = 16_384;
    private const string Unclosed = "a quotation mark is never closed, so that the cell runs on into the next rows.";

    private readonly RowLimitedReader _text;
    private readonly CsvParser _parser;
    private readonly char _delimiter;
    private string? _oddlyQuoted;

    public CsvRows(TextReader text, string delimiter, FixedColumns? columns = null)
    {
        _text = new RowLimitedReader(text);
        _delimiter = delimiter[0];
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            BadDataFound = bad => _oddlyQuoted = bad.Field,
            MaxFieldSize = MaxCellLength,
            BufferSize = 1 << 16,
        };
        _parser = new CsvParser(columns?.AsCsv(_text) ?? _text, configuration);
    }

    /// <summary>The line that the current row starts on.</summary>
    public int Line { get; private set; }

    /// <summary>Without their padding and invisible characters.</summary>
    public string[] Cells { get; private set; } = [];

    /// <summary>The first cell of the current row whose quotation marks cannot be trusted.</summary>
    public (int Cell, string Problem)? Fault { get; private set; }

    public static string Trim(string cell) => ForeignText.Visible(cell).Trim().Trim('\x1A').Trim();

    /// <exception cref="InvalidDataException">A limit is passed, and the file cannot be read further.</exception>
    public bool Read()
    {
        Line = _parser.RawRow + 1;
        Fault = null;
        _text.StartRow();
        try
        {
            if (!_parser.Read())
            {
                return false;
            }
        }
        catch (MaxFieldSizeException)
        {
            throw new InvalidDataException(
                $"a cell is over {MaxCellLength} characters, or a quotation mark is never closed."
            );
        }

        Cells =
            _parser.Count <= MaxCells
                ? new string[_parser.Count]
                : throw new InvalidDataException($"the row has over {MaxCells} cells.");
        for (var i = 0; i < Cells.Length; i++)
        {
            Cells[i] = Trim(CellAt(i));
        }

        if (_parser.RawRow > Line && HasSwallowedRows(_parser.RawRecord))
        {
            var swallower = Array.FindIndex(Cells, cell => cell.AsSpan().ContainsAny('\r', '\n'));
            Fault ??= (swallower < 0 ? Cells.Length - 1 : swallower, Unclosed);
        }

        return true;
    }

    public void Dispose() => _parser.Dispose();

    private string CellAt(int index)
    {
        _oddlyQuoted = null;
        var cell = _parser[index];
        if (_oddlyQuoted?.Trim() is not { } raw)
        {
            return cell;
        }

        // A mark inside a cell that does not begin with one is just a mark, as in 5" or ="Åsa".
        if (!raw.StartsWith('"'))
        {
            return raw;
        }

        if (raw.AsSpan().ContainsAny('\r', '\n'))
        {
            Fault ??= (index, Unclosed);
        }
        else if (Backslashed().IsMatch(raw))
        {
            return raw[1..^1].Replace("\\\"", "\"").Replace(@"\\", @"\");
        }
        else if (!BeginsWithAQuotation().IsMatch(raw) || raw.Contains(_delimiter))
        {
            Fault ??= (
                index,
                "its quotation marks can be read in several ways. Within a quoted cell, write each as two."
            );
        }

        return raw;
    }

    /// <summary>
    /// Whether a stray quotation mark has joined several rows into one. A real cell may have line breaks too. The signs
    /// are an odd number of marks, or that each line looks like a whole row by itself.
    /// </summary>
    private bool HasSwallowedRows(string record)
    {
        if (record.Count('"') % 2 == 1)
        {
            return true;
        }

        var lines = record
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(_delimiter))
            .ToList();
        static bool IsCode(string cell) => cell.Trim() != "" && !cell.Trim().Contains(' ') && !cell.Contains('"');
        return lines.Count > 1
            && lines.All(cells => cells.Length == lines[0].Length && cells.Length >= Cells.Length && IsCode(cells[0]));
    }

    // "Kursen \"Ord\"", as MySQL writes it.
    [GeneratedRegex("""^"([^"\\]|\\.)*"$""")]
    private static partial Regex Backslashed();

    // "Ord" och bild, from a tool that quotes nothing.
    [GeneratedRegex("""^"[^"\\]+"[^"]+$""")]
    private static partial Regex BeginsWithAQuotation();
}
