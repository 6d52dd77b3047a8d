using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace NyaWeb.Admissions.Exports;

/// <summary>CSV as Swedish Excel opens it: UTF-8 with a byte-order mark, semicolons and decimal commas.</summary>
internal static class CsvExport
{
    public const string ContentType = "text/csv; charset=utf-8";

    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = "," };

    private static readonly SearchValues<char> FormulaStarts = SearchValues.Create("=+-@＝＋－＠");

    public static async Task WriteAsync(Sheet sheet, Stream output, CancellationToken cancellation)
    {
        await using var text = new StreamWriter(
            output,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: true),
            1 << 15,
            leaveOpen: true
        );
        await using var csv = new CsvWriter(
            text,
            new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = ";" }
        );
        foreach (var row in sheet.Rows.Prepend([.. sheet.Columns.Select(column => column.Heading)]))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var cell in row)
            {
                csv.WriteField(Field(cell));
            }

            await csv.NextRecordAsync();
        }
    }

    private static string? Field(object? cell) =>
        cell switch
        {
            string text => AsText(text),
            PhoneNumber phone => AsText(phone.ForCsv()),
            _ => Convert.ToString(cell, DecimalComma),
        };

    /// <summary>CSV has no types, so an apostrophe is the only way to keep a spreadsheet from running a cell.</summary>
    private static string AsText(string text)
    {
        var couldBeAFormula = text.AsSpan().TrimStart().IndexOfAny(FormulaStarts) == 0;
        return couldBeAFormula ? $"'{text}" : text;
    }
}
