using System.Globalization;
using CsvHelper;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Demo;

/// <summary>One CSV file of a demo export.</summary>
internal sealed class DemoFile : IDisposable
{
    private readonly CsvWriter _csv;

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
        Add([.. file.AllColumns]);
    }

    public void Add(params ReadOnlySpan<object?> cells)
    {
        foreach (var cell in cells)
        {
            _csv.WriteField(
                cell is bool flag ? (flag ? "true" : "false") : Convert.ToString(cell, CultureInfo.InvariantCulture)
            );
        }

        _csv.NextRecord();
    }

    public void Dispose() => _csv.Dispose();
}
