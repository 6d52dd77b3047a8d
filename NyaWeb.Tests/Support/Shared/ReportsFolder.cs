using System.Globalization;
using NyaWeb.Admissions;
using SpreadCheetah;

namespace NyaWeb.Tests.Support;

/// <summary>A folder of reports that a test writes. It begins with a courses.csv that gives every course to LU's 4500.</summary>
internal sealed class ReportsFolder : IDisposable
{
    public const string Header = "Personnummer|Efternamn|Förnamn|Kurs-/programkod|Prio|Resultat";

    private DateTime _date = DateTime.UtcNow.AddDays(-30);

    public ReportsFolder() => Folder.Write("courses.csv", "course,university,department\n*,LU,4500\n");

    public TempFolder Folder { get; } = new();

    public string Path => Folder.Path;

    /// <summary>An interim number, which is no real person's. Each index below 30,000 gives another.</summary>
    public static string Number(int index)
    {
        var day = new DateOnly(2001, 1, 1).AddDays(index % 300);
        var first = string.Create(CultureInfo.InvariantCulture, $"{day:yyyyMMdd}T{index / 300:D2}");
        return first + IdentityNumber.CheckDigit(first.AsSpan(2));
    }

    /// <summary>So many admitted people, each with one ordinary row under <see cref="Header"/>.</summary>
    public static string Ordinary(int count, int from = 0, string more = "") =>
        string.Join(
            '\n',
            Enumerable.Range(from, count).Select(i => $"{Number(i)}|Vanlig{i}|Vera|KURS|1|Antagen{more}")
        );

    public static async Task WriteWorkbookAsync(string path, params IEnumerable<string[]>[] sheets)
    {
        static DataCell Cell(string text) =>
            text.StartsWith('#') && double.TryParse(text[1..], CultureInfo.InvariantCulture, out var number)
                ? new(number)
                : new(text == "" ? null : text);

        await using var file = File.Create(path);
        await using var workbook = await Spreadsheet.CreateNewAsync(file);
        foreach (var (index, rows) in sheets.Index())
        {
            await workbook.StartWorksheetAsync($"Blad{index + 1}");
            foreach (var row in rows)
            {
                await workbook.AddRowAsync(Array.ConvertAll(row, Cell));
            }
        }

        await workbook.FinishAsync();
    }

    /// <summary>Writes an xlsx or CSV report, dated a day after the one before.</summary>
    /// <param name="sheets">Each with a line for a row, and bars between the cells. #12 is a number cell.</param>
    public string Write(string name, params string[] sheets)
    {
        var path = Folder[name];
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
        if (name.EndsWith(".csv", StringComparison.Ordinal))
        {
            File.WriteAllText(path, $"{sheets.Single().Replace('|', ';')}\n");
        }
        else
        {
            var cells = Array.ConvertAll(sheets, sheet => sheet.Split('\n').Select(row => row.Split('|')));
            Task.Run(() => WriteWorkbookAsync(path, cells)).GetAwaiter().GetResult();
        }

        _date = _date.AddDays(1);
        File.SetLastWriteTimeUtc(path, _date);
        return path;
    }

    public void Dispose() => Folder.Dispose();
}
