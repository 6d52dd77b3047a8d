using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Csv;

/// <summary>What sqlcmd, psql, mysql and DB2 print after the rows.</summary>
internal static partial class Footers
{
    public static bool Matches(string line) => Footer().IsMatch(line);

    /// <summary>How many rows the footer says that there were, if it says.</summary>
    public static int? RowCountIn(string line) =>
        int.TryParse(Footer().Match(line).Groups["rows"].Value, CultureInfo.InvariantCulture, out var rows)
            ? rows
            : null;

    [GeneratedRegex(
        """
            ^( \( (?<rows>[0-9]+) \s (rows? | row\(s\) | rader | rad) (\s (affected | påverkas | påverkades | berörs))? \)
             | (?<rows>[0-9]+) \s rows? \s in \s set .*
             | (?<rows>[0-9]+) \s (record\(s\) \s selected | post\(er\) \s \w+) .*
             | COPY \s (?<rows>[0-9]+)
             | Empty \s set .*
             | Completion \s time: .*
             | Time: \s [0-9.,]+ \s ms .*
            )$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Footer();
}
