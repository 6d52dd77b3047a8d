namespace NyaWeb.Admissions.Csv;

/// <summary>The name and the columns that a CSV file is expected to have.</summary>
/// <param name="Columns">Those that the header must have.</param>
internal sealed record CsvFile(string Name, params string[] Columns)
{
    public string[] Optional { get; init; } = [];

    public IEnumerable<string> AllColumns => Columns.Concat(Optional);
}
