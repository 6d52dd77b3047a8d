using System.CommandLine;
using System.Text.Json;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Audit.Reading;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class AuditUsersCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var options = new AuditOptions();
        var command = new Command("users", "Show who has signed in, with what rights, and how much each has seen.")
        {
            options.From,
            options.To,
            options.Json,
            options.Folders,
        };

        // The parser also takes the options of 'audit' before this command's name, and they would be ignored.
        command.Validators.Add(result =>
        {
            if (result.Parent is System.CommandLine.Parsing.CommandResult audit && audit.Children.Count() > 1)
            {
                result.AddError("Put the options after 'users'. It takes no --applicant, --user or --idp.");
            }
        });
        command.SetAction(parsed =>
        {
            var (from, before) = options.PeriodIn(parsed);
            return options.ReadAsync(parsed, launcher, terminal, (reading, configuration) =>
            {
                var users = UserActivity.SumUp(reading.Records(before), from, before);
                Record(configuration, users.Count);
                Print(users, reading, parsed.GetValue(options.Json));
            });
        });
        return command;
    }

    /// <summary>A machine that only has copies of the nodes' logs has none of its own to write in.</summary>
    private void Record(IConfiguration configuration, int count)
    {
        if (StorageFolder.Has(AuditCommand.OwnFolder(configuration)))
        {
            var audit = CommandAudit.Open(configuration);
            audit.Write(Actor.Operator, new UsersListed(count, Environment.UserName));
            terminal.NoteAudit(audit);
        }
    }

    private void Print(List<UserActivity> users, AuditReading reading, bool asJson)
    {
        if (asJson)
        {
            var answer = new
            {
                users,
                reading.Folders.UnreadableLines,
                reading.LogBegins,
                reading.UnreadNodes,
            };
            terminal.WriteLine(JsonSerializer.Serialize(answer, JsonSerializerOptions.Web));
            return;
        }

        terminal.PrintTable(
            [
                "user",
                "university",
                "roles",
                "last sign-in (UTC)",
                "searches",
                "look-ups",
                "lists",
                "exports",
                "renewals",
                "refusals",
                "identity provider",
            ],
            users.Select(Row)
        );
        terminal.WriteLine(users.Count == 1 ? "1 user." : $"{users.Count} users.");
        terminal.WriteLine(
            "The universities grant the rights, so someone who has them but has not signed in is not listed."
        );
        terminal.WriteLine(Printable.Line(reading.Summary));
    }

    private static string[] Row(UserActivity user) =>
        [
            user.UserId,
            user.University ?? "-",
            user.Roles switch
            {
                null => "unknown",
                [] => "none",
                var roles => string.Join(',', roles),
            },
            user.LastSignIn is { } time ? $"{time.UtcDateTime:yyyy-MM-dd HH:mm}" : "-",
            $"{user.Searches}",
            $"{user.LookUps}",
            $"{user.Lists}",
            $"{user.Exports}",
            $"{user.Renewals}",
            $"{user.Refusals}",
            user.IdentityProvider ?? "-",
        ];
}
