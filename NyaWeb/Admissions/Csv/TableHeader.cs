using System.Text;

namespace NyaWeb.Admissions.Csv;

/// <summary>
/// A file's header. It is the row near the top that names the most expected columns, with any delimiter. Rows above it
/// are a title.
/// </summary>
/// <param name="Index">How many rows come before it.</param>
/// <param name="Columns">For a file in columns of fixed width, where they are.</param>
internal sealed record TableHeader(
    string Delimiter,
    int Index,
    int Line,
    string[] Written,
    FixedColumns? Columns = null
)
{
    public const int MaxRowsAbove = 30;

    private const int MaxCharacters = 100_000;
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    public string[] Names { get; } = Array.ConvertAll(Written, NameOf);

    /// <exception cref="InvalidDataException">There is none.</exception>
    public static TableHeader Find(string path, Encoding encoding, CsvFile file)
    {
        var best = Candidates(path, encoding).MaxBy(row => file.Columns.Intersect(row.Names).Count());
        return best is not null && file.Columns.Intersect(best.Names).Any()
            ? best
            : throw new InvalidDataException($"no header was found. It should name {string.Join(", ", file.Columns)}.");
    }

    /// <summary>The rows near the top, once for each way in which they can be split.</summary>
    public static IEnumerable<TableHeader> Candidates(string path, Encoding encoding)
    {
        using var reader = new StreamReader(path, encoding);
        var buffer = new char[MaxCharacters];
        var head = new string(buffer, 0, reader.ReadBlock(buffer));
        var rows = Delimiters.SelectMany(delimiter => RowsIn(new StringReader(head), delimiter));
        if (FixedColumns.In(head) is { } columns)
        {
            rows = rows.Concat(
                RowsIn(columns.AsCsv(new StringReader(head)), ",").Select(row => row with { Columns = columns })
            );
        }

        return rows;
    }

    public static string NameOf(string cell) =>
        Cells.Unmarked(CsvRows.Trim(cell)).ToLowerInvariant().Replace(' ', '_').Replace('-', '_');

    /// <summary>
    /// Whether a row repeats the header. That happens when several queries' output is joined, or a tool prints the
    /// header on every page.
    /// </summary>
    public bool IsRepeatedBy(string[] cells)
    {
        // The first test is the cheap one that nearly every row fails.
        var last = Math.Min(cells.Length, Names.Length) - 1;
        return last >= 0 && cells[last].Length == Names[last].Length && cells.Select(NameOf).SequenceEqual(Names);
    }

    private static List<TableHeader> RowsIn(TextReader text, string delimiter)
    {
        using var rows = new CsvRows(text, delimiter);
        List<TableHeader> found = [];
        try
        {
            while (found.Count <= MaxRowsAbove && rows.Read())
            {
                found.Add(new TableHeader(delimiter, found.Count, rows.Line, rows.Cells));
            }
        }
        catch (InvalidDataException)
        {
            // Parsing with the wrong delimiter can fail in any way. If the delimiter is right, the same error is
            // reported when the rows are read.
        }

        return found;
    }
}
