using System.Globalization;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Csv;

/// <summary>Reads dates. One that could mean two things is reported, and gives null.</summary>
internal static partial class DateCells
{
    private static readonly CultureInfo[] Languages =
    [
        CultureInfo.InvariantCulture,
        CultureInfo.GetCultureInfo("sv-SE"),
    ];
    private static readonly string[] Unambiguous =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "yyyyMMdd",
        "d.M.yyyy",
        "d MMMM yyyy",
        "d MMM yyyy",
        "d-MMM-yyyy",
        "d-MMM-yy",
        "MMMM d, yyyy",
        "MMM d, yyyy",
        "MMM d yyyy",
    ];
    private static readonly string[] DayFirst = ["d/M/yyyy", "d-M-yyyy", "d/M yyyy"];
    private static readonly string[] MonthFirst = ["M/d/yyyy", "M-d-yyyy"];

    /// <summary>As yyyy-MM-dd. A time of day is dropped, but if it names its zone, it decides which day it was in Sweden.</summary>
    public static string? Date(this CsvTable row, string column)
    {
        // MySQL writes a date of zeros for one that is missing.
        var text = row.TextUnlessDash(column);
        if (text is null || text.StartsWith("0000-00-00", StringComparison.Ordinal))
        {
            return null;
        }

        var usual = Readings(text, "yyyy-MM-dd").FirstOrDefault();
        if (usual != default)
        {
            return Stored(usual);
        }

        // Swedish abbreviations come with and without their full stop.
        var written = TimeOfDay().Replace(text, "");
        var days = Readings(written, Unambiguous)
            .Union(Readings(BareMonth().Replace(written, "$0."), Unambiguous))
            .Union(Readings(written, DayFirst))
            .Union(Readings(written, MonthFirst))
            .ToList();
        if (days.Count == 1)
        {
            return Stored(InSweden(days[0], TimeOfDay().Match(text)));
        }

        var problem = days.Count switch
        {
            0 when written.Length == 5 && written.All(char.IsAsciiDigit) =>
                "is Excel's serial number for a date. Format the column as yyyy-mm-dd.",
            0 => "is not a date with a four-digit year. Write it as yyyy-mm-dd.",
            _ => "is ambiguous: the day and the month could be either way round. Write it as yyyy-mm-dd.",
        };
        return row.Refuse<string>(column, $"{Cells.Quote(text)} {problem}");
    }

    private static DateOnly InSweden(DateOnly day, Match time)
    {
        var zone = time.Groups["zone"].Value.ToUpperInvariant();
        var offset = zone is "Z" or "UTC" or "GMT" ? "+00:00" : zone;
        var moment = $"{Stored(day)} {time.Groups["time"]} {time.Groups["half"]} {offset}";
        var isKnown = DateTimeOffset.TryParse(moment, CultureInfo.InvariantCulture, out var parsed);
        return zone != "" && isKnown ? DateOnly.FromDateTime(SwedishTime.Of(parsed)) : day;
    }

    private static string Stored(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    private static IEnumerable<DateOnly> Readings(string text, params string[] forms) =>
        Languages
            .Select(language =>
                DateOnly.TryParseExact(text, forms, language, DateTimeStyles.AllowInnerWhite, out var day)
                    ? day
                    : default
            )
            .Where(day => day.Year >= 1900);

    // The second form is DB2's: 2027-03-25-14.30.00.000000.
    [GeneratedRegex(
        @"(T|,? +(kl\.? )?)(?<time>[0-9]{1,2}:[0-9]{2})(:[0-9]{2}([.,:][0-9]+)?)? ?(?<half>[AP]M)? ?((?<zone>Z|UTC|GMT|[+-][0-9:]{2,5})|CES?T)?$|[- ][0-9]{2}\.[0-9]{2}\.[0-9]{2}(\.[0-9]+)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeOfDay();

    [GeneratedRegex(@"\b\p{L}{3}\b(?!\.)")]
    private static partial Regex BareMonth();
}
