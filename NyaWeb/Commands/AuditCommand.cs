using System.CommandLine;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit.Reading;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class AuditCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var applicant = Inputs.Text("--applicant", "WHO", $"Who has seen this applicant. {Who.Help}");
        var user = Inputs.Text("--user", "ID", "What this user has done.");
        var idp = Inputs.Text("--idp", "ENTITYID", "What this identity provider's users have done.");
        var options = new AuditOptions();
        var command = new Command("audit", "Search or verify the audit log.")
        {
            applicant,
            user,
            idp,
            options.From,
            options.To,
            options.Json,
            options.Folders,
            new AuditUsersCommand(launcher, terminal).Create(),
            new AuditVerifyCommand(launcher, terminal).Create(),
        };
        command.SetAction(parsed =>
        {
            var (from, before) = options.PeriodIn(parsed);
            var question = new AuditQuestion(
                parsed.GetValue(applicant)?.Trim(),
                parsed.GetValue(user)?.Trim(),
                parsed.GetValue(idp)?.Trim(),
                from,
                before
            );
            if (question is { Applicant: null, User: null, Idp: null })
            {
                throw new UsageException(
                    "Say what to look for, with --applicant, --user or --idp. See 'NyaWeb audit --help'."
                );
            }

            return options.ReadAsync(parsed, launcher, terminal, (reading, configuration) =>
                Answer(question, reading, configuration, parsed.GetValue(options.Json))
            );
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

    private void Answer(AuditQuestion question, AuditReading reading, IConfiguration configuration, bool asJson)
    {
        var snapshots = new SnapshotStore(StorageFolder.From(configuration, StorageMode.Inspect));
        var ids = new AskedIds(reading.Folders, snapshots, terminal);
        if (question.Applicant is { } given)
        {
            question = question with
            {
                Applicant = ids.ApplicantMeantBy(given, new Who(snapshots, configuration, terminal)),
            };
        }

        ids.RefuseAmbiguousUser(question);
        var answer = new AuditAnswer(question, reading, terminal);
        if (asJson)
        {
            answer.PrintJson();
        }
        else
        {
            answer.PrintTable();
        }

        if (answer.IsEmpty)
        {
            ids.WarnOfUnknown(question);
        }
    }
}
