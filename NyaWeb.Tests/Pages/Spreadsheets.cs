using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Pages;

internal static class Spreadsheets
{
    public static List<string[]> Csv(this Reply reply)
    {
        Assert.Equal([0xEF, 0xBB, 0xBF], reply.Bytes[..3]);
        return RowsOf(reply.Body[1..], ";");
    }

    /// <summary>The rows under the header of a CSV file with commas.</summary>
    public static List<string[]> RowsIn(string path) => RowsOf(File.ReadAllText(path), ",")[1..];

    private static List<string[]> RowsOf(string text, string delimiter)
    {
        using var parser = new CsvParser(
            new StringReader(text),
            new CsvConfiguration(CultureInfo.InvariantCulture) { Delimiter = delimiter }
        );
        List<string[]> rows = [];
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return rows;
    }

    /// <summary>Read and validated by Microsoft's Open XML SDK. A text cell is returned in quotation marks, a number bare.</summary>
    public static List<string[]> Xlsx(this Reply reply)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(reply.Bytes), isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => error.Description));
        var sheet = document.WorkbookPart!.WorksheetParts.Single().Worksheet!;
        Assert.Empty(sheet.Descendants<CellFormula>());
        return
        [
            .. sheet
                .Descendants<Row>()
                .Select(row =>
                    row.Elements<Cell>()
                        .Select(cell => cell.InlineString is null ? cell.InnerText : $"\"{cell.InnerText}\"")
                        .ToArray()
                ),
        ];
    }
}
