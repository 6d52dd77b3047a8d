using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using NyaWeb.Audit;
using NyaWeb.Audit.Reading;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class AuditVerifyCommand(Launcher launcher, Terminal terminal)
{
    /// <summary>As the site logs it, as JSON or as text, or as a command prints it.</summary>
    private static readonly Regex HeadLine = new(
        """(?<!\\)"@mt":"Audit chain head |^([0-9:]{8} INF )?Audit chain head """
    );

    public Command Create()
    {
        var folders = new Option<string[]>("--folder")
        {
            HelpName = "FOLDER",
            Description = "Verify this folder in place of this node's. It can be repeated.",
        };
        var logs = new Option<string[]>("--log")
        {
            HelpName = "FILE",
            Description = "A saved operational log, whose chain heads must be reached. It can be repeated.",
        };
        var heads = new Option<string[]>("--head")
        {
            HelpName = "HEAD",
            Description = "One chain head, as it was logged, that must be reached. It can be repeated.",
        };
        var command = new Command("verify", "Check that no line has been edited, removed or reordered.")
        {
            folders,
            logs,
            heads,
        };
        command.SetAction(parsed =>
        {
            var named = (parsed.GetValue(heads) ?? []).Select(ParseHead).ToList();
            var configuration = launcher.Configuration();
            var logged = (parsed.GetValue(logs) ?? []).SelectMany(HeadsIn);
            var own = AuditCommand.OwnFolder(configuration);
            var paths = parsed.GetValue(folders) is { Length: > 0 } others ? others : [own];
            return Run(AuditCommand.Open(paths, own), [.. named, .. logged], AuditSettings.From(configuration));
        });
        return command;
    }

    private int Run(AuditFolders folders, List<ChainHead> heads, AuditSettings settings)
    {
        var verifier = new ChainVerifier(folders, heads, settings.RetentionDays, TimeProvider.System);
        try
        {
            verifier.Verify();
        }
        catch (BrokenChainException e)
        {
            return terminal.Fail(Printable.Line(e.Message));
        }

        foreach (var note in verifier.Notes)
        {
            terminal.WriteLine(Printable.Line(note));
        }

        var reach = heads.Count switch
        {
            0 => "To detect lines removed from the end, or a fully rewritten file, add --log or --head.",
            var all when all == verifier.Reached => $"They reach all {all} heads.",
            var all => $"They reach {verifier.Reached} of the {all} heads.",
        };
        return terminal.Succeed($"{verifier.Lines} chained lines hold, in {folders.Files.Count} files. {reach}");
    }

    private static ChainHead ParseHead(string text) =>
        ChainHead.In(text)
        ?? throw new UsageException($"'{Printable.Line(text)}' is not a head. One is logged as DAY-CHAIN:NUMBER:HASH.");

    /// <summary>The last head of each chain and day. It covers the heads before it.</summary>
    private static IEnumerable<ChainHead> HeadsIn(string log)
    {
        Dictionary<(string, DateOnly), ChainHead> latest = [];
        foreach (var line in TextLines.In(log))
        {
            // A visitor's text can appear in other log lines, but never in a line that has this marker.
            var text = Encoding.UTF8.GetString(line.Bytes);
            if (
                HeadLine.IsMatch(text)
                && ChainHead.In(text) is { } head
                && !(latest.GetValueOrDefault((head.Chain, head.Day))?.Sequence > head.Sequence)
            )
            {
                latest[(head.Chain, head.Day)] = head;
            }
        }

        if (latest.Count == 0)
        {
            throw new InputException("--log", $"{log} has no audit chain head.");
        }

        return latest.Values;
    }
}
