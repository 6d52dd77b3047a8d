using System.Globalization;
using CsvHelper;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Demo;

/// <summary>One CSV file of a demo export.</summary>
internal sealed class DemoFile : IDisposable
{
    private readonly CsvWriter _csv;
    private readonly CsvFile _file;
    private bool _hasHeader;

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
        _file = file;
    }

    /// <summary>The file gets only those optional columns that its rows have cells for.</summary>
    public void Add(params ReadOnlySpan<object?> cells)
    {
        WriteHeaderOnce(cells.Length);
        Write(cells);
    }

    public void Dispose()
    {
        WriteHeaderOnce(_file.Columns.Length);
        _csv.Dispose();
    }

    private void WriteHeaderOnce(int columns)
    {
        if (!_hasHeader)
        {
            _hasHeader = true;
            Write([.. _file.AllColumns.Take(columns)]);
        }
    }

    private void Write(ReadOnlySpan<object?> cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(
                cell is bool flag ? (flag ? "true" : "false") : Convert.ToString(cell, CultureInfo.InvariantCulture)
            );
        }

        _csv.NextRecord();
    }
}
