using System.Buffers;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace NyaWeb.Admissions.Exports;

/// <summary>A streamed workbook. Strings are written as text cells, which no spreadsheet takes for a formula.</summary>
internal static partial class XlsxExport
{
    public const string ContentType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>What a worksheet holds below its heading.</summary>
    public const int MaxRows = 1_048_575;

    public static async Task WriteAsync(Sheet sheet, Stream output, CancellationToken cancellation)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(output, cancellationToken: cancellation);
        var options = new WorksheetOptions
        {
            FrozenRows = 1,
            AutoFilter = new($"A1:{SpreadsheetUtility.GetColumnName(sheet.Columns.Count)}1"),
        };
        foreach (var (i, column) in sheet.Columns.Index())
        {
            options.Column(i + 1).Width = Math.Min(60, Math.Max(column.Width, column.Heading.Length + 4));
        }

        await workbook.StartWorksheetAsync(sheet.Name, options, cancellation);
        await workbook.AddHeaderRowAsync(
            sheet.Columns.Select(column => Escaped(column.Heading)!).ToArray(),
            workbook.AddStyle(new Style { Font = { Bold = true } }),
            cancellation
        );
        foreach (var row in sheet.Rows)
        {
            await workbook.AddRowAsync(Array.ConvertAll(row, ToCell), cancellation);
        }

        await workbook.FinishAsync(cancellation);
    }

    private static DataCell ToCell(object? value) =>
        value switch
        {
            int whole => new(whole),
            double number => new(number),
            PhoneNumber phone => new(Escaped(phone.Text)),
            _ => new(Escaped((string?)value)),
        };

    /// <summary>A spreadsheet reads <c>_x2603_</c> as the character with that code, unless its first underscore is escaped.</summary>
    private static string? Escaped(string? text) => text is null ? null : BeforeACode().Replace(text, "_x005F_");

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex BeforeACode();
}
