using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>The options that <c>audit</c> and <c>audit users</c> share.</summary>
internal sealed class AuditOptions
{
    private const string TimeDemand = "a date such as 2027-03-25, or a time such as 2027-03-25T14:00";

    public Option<DateTimeOffset?> From { get; } =
        Inputs.Value("--from", "DATE", "The first day or time, in UTC.", TimeDemand, ParseTime);

    public Option<DateTimeOffset?> To { get; } =
        Inputs.Value("--to", "DATE", "The last day or time, in UTC.", TimeDemand, ParseEnd);

    public Option<bool> Json { get; } = new("--json") { Description = "Answer as JSON." };

    public Option<string[]> Folders { get; } =
        new("--folder")
        {
            HelpName = "FOLDER",
            Description = "Also read another node's audit folder, or an archive. It can be repeated.",
        };

    /// <summary>The first moment that is included, and the first that is not.</summary>
    public (DateTimeOffset? From, DateTimeOffset? Before) PeriodIn(ParseResult parsed)
    {
        var (from, before) = (parsed.GetValue(From), parsed.GetValue(To));
        return from >= before ? throw new UsageException("--from is after --to.") : (from, before);
    }

    /// <summary>Opens this node's audit folder and those that are named, and lets <paramref name="answer"/> read them.</summary>
    public async Task<int> ReadAsync(
        ParseResult parsed,
        Launcher launcher,
        Terminal terminal,
        Action<AuditReading, IConfiguration> answer
    )
    {
        var configuration = launcher.Configuration();
        var own = AuditCommand.OwnFolder(configuration);
        string[] paths = [.. StorageFolder.Has(own) ? [own] : Array.Empty<string>(), .. parsed.GetValue(Folders) ?? []];
        var nodes = await OtherNodes.FindAsync(launcher, configuration);
        try
        {
            answer(new AuditReading(AuditCommand.Open(paths, own), nodes, terminal), configuration);
            return Exit.Success;
        }
        catch (InvalidDataException e)
        {
            return terminal.Fail($"A compressed audit file is damaged, so the answer is incomplete. {e.Message}");
        }
    }

    private static DateTimeOffset? ParseTime(string text)
    {
        string[] forms = ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"];
        var isTime = DateTimeOffset.TryParseExact(
            text.Replace(' ', 'T'),
            forms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        );
        return isTime && time.Year < 9999 ? time : null;
    }

    /// <summary>
    /// Reads an inclusive end time. A date includes its whole day, and a time includes all of its last minute, second
    /// or decimal.
    /// </summary>
    private static DateTimeOffset? ParseEnd(string text)
    {
        var time = Regex.Match(text, @"[T ][0-9]{2}:[0-9]{2}(?<seconds>:[0-9]{2}(\.(?<decimals>[0-9]+))?)?");
        var second = TimeSpan.FromSeconds(1) / Math.Pow(10, time.Groups["decimals"].Length);
        var length = (time.Success, time.Groups["seconds"].Success) switch
        {
            (false, _) => TimeSpan.FromDays(1),
            (_, false) => TimeSpan.FromMinutes(1),
            _ => second,
        };
        return ParseTime(text) + length;
    }
}
