using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using NyaWeb.Admissions.Import;

namespace NyaWeb.Tests.Admissions;

/// <summary>The sample, written as each tool's manual shows its output.</summary>
public class DatabaseOutputTests
{
    [Theory]
    [InlineData("sqlcmd -s; -W")]
    [InlineData("sqlcmd")]
    [InlineData("psql --csv")]
    [InlineData("psql -A")]
    [InlineData("psql")]
    [InlineData("mysql -B")]
    [InlineData("mysql -t")]
    [InlineData("db2 select")]
    [InlineData("db2 export")]
    public void Import_OutputOf_GivesTheSameSnapshot(string tool)
    {
        using var export = RoundSite.Export();
        var expected = export.Contents();
        var warnings = export.Warnings.Count;

        foreach (var file in ImportFormat.All)
        {
            export.Edit(file.Name, text => Print(tool, Parse(text)));
        }

        Assert.Equal(expected, export.Contents());
        Assert.Equal(warnings, export.Warnings.Count);
    }

    private static string[][] Parse(string csv) =>
        [
            .. csv.TrimEnd()
                .Split('\n')
                .Select(line =>
                    Regex
                        .Split(line, ",(?! ord)")
                        .Select(cell => cell.StartsWith('"') ? cell[1..^1].Replace("\"\"", "\"") : cell)
                        .ToArray()
                ),
        ];

    private static string Print(string tool, string[][] table)
    {
        var header = tool.StartsWith("db2", StringComparison.Ordinal)
            ? Array.ConvertAll(table[0], name => name.ToUpperInvariant())
            : table[0];
        var rows = table[1..].Select(row => row.Select((cell, i) => Value(tool, table[0][i], cell)).ToArray()).ToList();
        Func<string, int> size = tool == "db2 select" ? Encoding.UTF8.GetByteCount : text => text.Length;
        var widths = header.Select((name, i) => rows.Select(row => size(row[i])).Append(name.Length).Max()).ToArray();

        string Padded(string[] row, string gap) =>
            string.Join(gap, row.Select((cell, i) => cell + new string(' ', widths[i] - size(cell))));
        string Ruler(string gap) => string.Join(gap, widths.Select(width => new string('-', width)));
        IEnumerable<string> Joined(string gap) => rows.Prepend(header).Select(row => string.Join(gap, row));

        var box = $"+-{Ruler("-+-")}-+";
        string[] lines = tool switch
        {
            "sqlcmd -s; -W" =>
            [
                .. Joined(";").Take(1),
                Ruler(";"),
                .. Joined(";").Skip(1),
                "",
                $"({rows.Count} rows affected)",
            ],
            "sqlcmd" =>
            [
                Padded(header, " "),
                Ruler(" "),
                .. rows.Select(row => Padded(row, " ")),
                "",
                $"({rows.Count} rows affected)",
            ],
            "psql -A" => [.. Joined("|"), $"({rows.Count} rows)"],
            "psql" =>
            [
                $" {Padded(header, " | ")}",
                $"-{Ruler("-+-")}-",
                .. rows.Select(row => $" {Padded(row, " | ")}"),
                $"({rows.Count} rows)",
                "",
            ],
            "mysql -B" => [.. Joined("\t")],
            "mysql -t" =>
            [
                box,
                $"| {Padded(header, " | ")} |",
                box,
                .. rows.Select(row => $"| {Padded(row, " | ")} |"),
                box,
                $"{rows.Count} rows in set (0,00 sec)",
            ],
            "db2 select" =>
            [
                "",
                Padded(header, " "),
                Ruler(" "),
                .. rows.Select(row => Padded(row, " ")),
                "",
                $"  {rows.Count} record(s) selected.",
                "",
            ],
            _ => [.. Joined(",")],
        };
        return string.Join('\n', lines) + "\n";
    }

    private static string Value(string tool, string column, string cell)
    {
        var (nothing, yes, no, time) = tool.Split(' ') switch
        {
            ["sqlcmd", ..] => ("NULL", "1", "0", " 00:00:00.000"),
            ["psql", ..] => ("", "t", "f", " 08:15:00.123456+01"),
            ["mysql", ..] => ("NULL", "1", "0", " 08:15:00"),
            [_, "select"] => ("-", "Y", "N", "-08.15.00.000000"),
            _ => ("", "+1.", "+0.", "-08.15.00.000000"),
        };
        var isNumber = column is "score" or "credits" or "places" or "intake" or "priority" or "reserve_number";
        var isQuoted = tool == "db2 export" || (tool == "psql --csv" && cell.Contains(','));
        return cell switch
        {
            "" => nothing,
            "true" or "ja" => yes,
            "false" or "nej" => no,
            _ when column == "received" => cell + time,
            _ when isNumber && tool == "db2 export" => $"+00{cell}{(cell.Contains('.') ? "" : ".")}",
            _ => isQuoted ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell,
        };
    }
}
