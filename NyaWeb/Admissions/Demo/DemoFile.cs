using System.Globalization;
using CsvHelper;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Demo;

/// <summary>One CSV file of a demo export.</summary>
internal sealed class DemoFile : IDisposable
{
    private readonly CsvWriter _csv;
    private readonly int _columns;

    public DemoFile(string folder, CsvFile file)
    {
        _csv = new(
            new StreamWriter(
                Path.Combine(folder, file.Name),
                new FileStreamOptions
                {
                    Mode = FileMode.CreateNew,
                    Access = FileAccess.Write,
                    BufferSize = 1 << 16,
                }
            ),
            CultureInfo.InvariantCulture
        );
        _columns = file.AllColumns.Count();
        Add([.. file.AllColumns]);
    }

    /// <summary>The cells that are left out at the end are empty.</summary>
    public void Add(params ReadOnlySpan<object?> cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(
                cell is bool flag ? (flag ? "true" : "false") : Convert.ToString(cell, CultureInfo.InvariantCulture)
            );
        }

        for (var column = cells.Length; column < _columns; column++)
        {
            _csv.WriteField("");
        }

        _csv.NextRecord();
    }

    public void Dispose() => _csv.Dispose();
}
