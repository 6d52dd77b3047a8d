using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal static class Table
{
    /// <summary>Prints rows in columns as wide as their widest cell.</summary>
    public static void PrintTable(this Terminal terminal, string[] headings, IEnumerable<string[]> rows)
    {
        var all = rows.Prepend(headings).ToList();
        var widths = headings.Select((_, column) => all.Max(row => row[column].Length)).ToList();
        foreach (var row in all)
        {
            terminal.WriteLine(Line(row, widths));
        }
    }

    /// <summary>For rows that are too many to be measured first. A wider cell pushes the rest along.</summary>
    public static string Line(IEnumerable<string> cells, IReadOnlyList<int> widths) =>
        Printable.Line(string.Join("  ", cells.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd();
}
