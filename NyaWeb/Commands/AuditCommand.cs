using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit.Reading;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class AuditCommand(Launcher launcher, Terminal terminal)
{
    private const string TimeDemand = "a date such as 2027-03-25, or a time such as 2027-03-25T14:00";

    public Command Create()
    {
        var applicant = Inputs.Text("--applicant", "WHO", $"Who has seen this applicant. {Who.Help}");
        var user = Inputs.Text("--user", "ID", "What this user has done.");
        var idp = Inputs.Text("--idp", "ENTITYID", "What this identity provider's users have done.");
        var from = Inputs.Value("--from", "DATE", "The first day or time, in UTC.", TimeDemand, ParseTime);
        var to = Inputs.Value("--to", "DATE", "The last day or time, in UTC.", TimeDemand, ParseEnd);
        var json = new Option<bool>("--json") { Description = "Answer as JSON." };
        var folders = new Option<string[]>("--folder")
        {
            HelpName = "FOLDER",
            Description = "Also read another node's audit folder, or an archive. It can be repeated.",
        };

        var command = new Command("audit", "Search or verify the audit log.")
        {
            applicant,
            user,
            idp,
            from,
            to,
            json,
            folders,
            new AuditVerifyCommand(launcher, terminal).Create(),
        };
        command.SetAction(async parsed =>
        {
            var question = new AuditQuestion(
                parsed.GetValue(applicant)?.Trim(),
                parsed.GetValue(user)?.Trim(),
                parsed.GetValue(idp)?.Trim(),
                parsed.GetValue(from),
                parsed.GetValue(to)
            );
            Validate(question);
            var configuration = launcher.Configuration();
            var own = OwnFolder(configuration);
            string[] paths =
            [
                .. StorageFolder.Has(own) ? [own] : Array.Empty<string>(),
                .. parsed.GetValue(folders) ?? [],
            ];
            var nodes = await OtherNodes.FindAsync(launcher, configuration);
            return Answer(question, Open(paths, own), configuration, nodes, parsed.GetValue(json));
        });
        return command;
    }

    public static string OwnFolder(IConfiguration configuration) =>
        StorageFolder.From(configuration, StorageMode.Inspect).Folder("audit");

    /// <summary>
    /// A folder without audit files is an error. A mistyped path must not give the answer "nobody has seen it".
    /// </summary>
    public static AuditFolders Open(IReadOnlyList<string> paths, string own)
    {
        var empty = paths.FirstOrDefault(path =>
            path != own && (!Directory.Exists(path) || Directory.GetFiles(path, "*.jsonl*").Length == 0)
        );
        if (empty is not null)
        {
            throw new InputException("--folder", $"there are no audit files in {empty}.");
        }

        var folders = new AuditFolders([.. paths.Where(Directory.Exists).Select(Path.GetFullPath)]);
        return folders.Files.Count > 0
            ? folders
            : throw new SettingException(StorageFolder.Setting, $"there are no audit files in {own}.");
    }

    private static void Validate(AuditQuestion question)
    {
        if (question is { Applicant: null, User: null, Idp: null })
        {
            throw new UsageException(
                "Say what to look for, with --applicant, --user or --idp. See 'NyaWeb audit --help'."
            );
        }

        if (question.From >= question.Before)
        {
            throw new UsageException("--from is after --to.");
        }
    }

    private int Answer(
        AuditQuestion question,
        AuditFolders folders,
        IConfiguration configuration,
        OtherNodes nodes,
        bool asJson
    )
    {
        var snapshots = new SnapshotStore(StorageFolder.From(configuration, StorageMode.Inspect));
        var ids = new AskedIds(folders, snapshots, terminal);
        AuditAnswer answer;
        try
        {
            question = question with
            {
                Applicant = question.Applicant is { } given
                    ? ids.ApplicantMeantBy(given, new Who(snapshots, configuration))
                    : null,
            };
            ids.RefuseAmbiguousUser(question);
            answer = new AuditAnswer(question, folders, nodes, terminal);
            if (asJson)
            {
                answer.PrintJson();
            }
            else
            {
                answer.PrintTable();
            }
        }
        catch (InvalidDataException e)
        {
            return terminal.Fail($"A compressed audit file is damaged, so the answer is incomplete. {e.Message}");
        }

        if (folders.UnreadableLines > 0)
        {
            terminal.Warn(
                $"{folders.UnreadableLines} lines could not be read, so the answer may be incomplete. The first is {folders.FirstUnreadable}."
            );
        }

        if (answer.IsEmpty)
        {
            ids.WarnOfUnknown(question);
        }

        return Exit.Success;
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
