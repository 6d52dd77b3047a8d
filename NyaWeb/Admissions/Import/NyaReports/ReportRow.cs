using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Where a row is, for a message.</summary>
/// <param name="Place">The report, and its sheet if it has several.</param>
internal readonly record struct RowPlace(string Place, int Row)
{
    public override string ToString() => $"{Place}, row {Row}";
}

/// <summary>The current row of a report, by field.</summary>
/// <param name="columns">Each field's positions in the row.</param>
internal sealed class ReportRow(
    string place,
    string[] header,
    Dictionary<string, int[]> columns,
    ImportErrors errors,
    OddRows oddRows
) : IRow
{
    private readonly int[] _read = [.. columns.Values.SelectMany(positions => positions).Distinct()];

    /// <summary>Only the fields' cells are filled in, since most of a report's columns are never read.</summary>
    private readonly string[] _cells = new string[header.Length];

    public RowPlace Place { get; private set; } = new(place, 0);

    /// <summary>If the report has several of the field's headings, this is the first of their cells that is not empty.</summary>
    public string this[string column] => FirstFilled(column).Text;

    public void MoveTo(int row, Func<int, string> cellAt)
    {
        Place = new RowPlace(place, row);
        foreach (var position in _read)
        {
            _cells[position] = cellAt(position);
        }
    }

    public IEnumerable<string> All(string column) => columns[column].Select(position => _cells[position]);

    /// <summary>Such as "Mobil, Telefon". Empty if the report lacks the field.</summary>
    public string HeadingsOf(string column) => string.Join(", ", columns[column].Select(position => header[position]));

    public string Locate(string column) => $"{Place}, heading {header[FirstFilled(column).Position]}";

    /// <summary>Any cell can hold personal data, if only because its heading is the wrong one.</summary>
    public string Quote(string text) => "it";

    /// <summary>A row cannot be placed without its course and priority. Any other value can be left empty.</summary>
    public void Fail(string column, string problem)
    {
        if (column is "course" or "offering" or "priority")
        {
            errors.Add(Locate(column), null, null, problem);
        }
        else
        {
            oddRows.Add(Oddity.Unreadable(column), this, problem);
        }
    }

    public void Warn(string column, string problem) => oddRows.Add(Oddity.Doubtful(column), this, problem);

    private (int Position, string Text) FirstFilled(string column)
    {
        var positions = columns[column];
        foreach (var position in positions)
        {
            if (_cells[position] is { Length: > 0 } text)
            {
                return (position, text);
            }
        }

        return (positions.FirstOrDefault(), "");
    }
}
