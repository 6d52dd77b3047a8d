using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Reads an xls or xlsx file a row at a time. Every fault in it becomes an <see cref="InvalidDataException"/>.</summary>
internal sealed class Workbook : IDisposable
{
    public const int MaxFileMegabytes = 100;
    public const int MaxUnpackedMegabytes = 500;

    /// <summary>Sheets are streamed. The other parts, of which the shared texts are the largest, are held in memory.</summary>
    public const int MaxSharedMegabytes = 60;

    /// <summary>As many as an xls file can have. Those to the right of them are not read.</summary>
    private const int MaxColumns = 256;
    private const int MaxRows = 1_048_576;
    private const long Megabyte = 1_000_000;

    private readonly FileStream _file;
    private readonly IExcelDataReader _reader;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(string path)
    {
        _file = File.OpenRead(path);
        try
        {
            CheckKindAndSize();
            _reader = Guarded(() => ExcelReaderFactory.CreateReader(_file));
        }
        catch
        {
            _file.Dispose();
            throw;
        }
    }

    public int SheetCount => _reader.ResultsCount;

    /// <summary>The current sheet's rows, from its first. Empty ones are included.</summary>
    public IEnumerable<string[]> Rows()
    {
        if (_reader.RowCount > MaxRows)
        {
            throw new InvalidDataException($"it is damaged: a sheet has over {MaxRows} rows.");
        }

        var width = Math.Min(_reader.FieldCount, MaxColumns);
        Func<bool> read = _reader.Read;
        while (Guarded(read))
        {
            var cells = new string[width];
            for (var column = 0; column < width; column++)
            {
                cells[column] = TextOf(_reader.GetValue(column));
            }

            yield return cells;
        }
    }

    public bool NextSheet() => Guarded(_reader.NextResult);

    public void Dispose()
    {
        _reader.Dispose();
        _file.Dispose();
    }

    private static string TextOf(object? value) =>
        value switch
        {
            null => "",
            string text => WholeCharacters(text.Length > CsvRows.MaxCellLength ? text[..CsvRows.MaxCellLength] : text),
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        };

    /// <summary>Unlike decoded text, a cell can hold half of a surrogate pair. That becomes the replacement character.</summary>
    private static string WholeCharacters(string text) =>
        text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') ? string.Concat(text.EnumerateRunes()) : text;

    /// <summary>The library throws nearly any exception for a damaged file. Its messages can quote cells, so they are left out.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e)
        {
            var problem = e switch
            {
                InvalidPasswordException => "it is encrypted. Open it, remove its password, and save it again.",
                OutOfMemoryException => "it needs more memory than there is. It may be damaged.",
                _ => "it is cut short or damaged, or is not an Excel workbook. Download it again.",
            };
            throw new InvalidDataException(problem, e);
        }
    }

    private static void Limit(string what, double bytes, int megabytes)
    {
        if (bytes > megabytes * Megabyte)
        {
            throw new InvalidDataException(
                $"it is too large. The limit for {what} is {megabytes} MB. Save it as CSV UTF-8, or take out several smaller reports."
            );
        }
    }

    private void CheckKindAndSize()
    {
        Span<byte> head = stackalloc byte[4];
        var start = head[.._file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        var isZip = start is [0x50, 0x4B, ..];
        if (!isZip && start is not [0xD0, 0xCF, 0x11, 0xE0])
        {
            throw new InvalidDataException(
                start.IsEmpty
                    ? "it is empty. Download it again."
                    : "it is not a workbook, despite its name. It may be a web page or a text. If Excel shows a report in it, save that as xlsx."
            );
        }

        Limit("a workbook's file", _file.Length, MaxFileMegabytes);
        if (isZip)
        {
            var (all, shared) = Guarded(UnpackedSizes);
            Limit("a workbook's unpacked size", all, MaxUnpackedMegabytes);
            Limit("the unpacked size of its shared texts and styles", shared, MaxSharedMegabytes);
        }
    }

    /// <summary>The stated sizes can be trusted, because .NET unpacks no more than an entry states.</summary>
    private (double All, double Shared) UnpackedSizes()
    {
        using var zip = new ZipArchive(_file, ZipArchiveMode.Read, leaveOpen: true);
        var shared = zip.Entries.Where(entry =>
            !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
        );
        return (zip.Entries.Sum(entry => (double)entry.Length), shared.Sum(entry => (double)entry.Length));
    }
}
