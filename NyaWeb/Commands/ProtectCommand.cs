using System.CommandLine;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Commands;

internal sealed class ProtectCommand(Launcher launcher, Terminal terminal)
{
    private IConfiguration Configuration => field ??= launcher.Configuration();

    private SnapshotStore Snapshots => field ??= new(StorageFolder.From(Configuration, StorageMode.Inspect));

    private AuditLog Audit => field ??= CommandAudit.Open(Configuration);

    private OperatorProtection Protection =>
        new(Snapshots, IdKey.PathIn(Configuration), TimeProvider.System, terminal.Warn);

    public Command Create()
    {
        var who = Who.Argument(ArgumentArity.ZeroOrMore);
        var remove = new Option<bool>("--remove") { Description = "Take the applicant off the list." };
        var list = new Option<bool>("--list") { Description = "Show the list." };
        var command = new Command("protect", "Hide an applicant at once, and in all later data.") { who, remove, list };
        command.SetAction(parsed =>
            (parsed.GetValue(who) ?? [], parsed.GetValue(remove), parsed.GetValue(list)) switch
            {
                ([], false, true) => Task.FromResult(List()),
                ([_, ..] words, false, false) => AddAsync(words),
                ([_, ..] words, true, false) => RemoveAsync(words),
                _ => throw new UsageException("Give WHO, or --remove WHO, or --list. See 'NyaWeb protect --help'."),
            }
        );
        return command;
    }

    /// <summary>The person is hidden first: an audit log that cannot be written must not keep anyone on show.</summary>
    private async Task<int> AddAsync(string[] who)
    {
        var person = new Who(Snapshots, Configuration, terminal).Require(who);
        StorageFolder.RequireWritable(Snapshots.Folder);
        SnapshotDraft.KeepTemporaryFilesIn(Snapshots.Folder);
        if (Protection.Add(person).Number is null)
        {
            terminal.Warn(
                "Their identity number is not known here, so they cannot be found under a new id. An import that lacks this id is refused."
            );
        }

        var status = Hide(person.Id);
        terminal.WriteLine("Back up now, because an earlier back-up does not have this on its list.");
        await NameOtherNodesAsync($"NyaWeb protect {person.Id}");
        Record(ProtectListChanged.Added, person.Ids);
        return status;
    }

    private int Hide(string id)
    {
        try
        {
            var now = Protection.HideListed() ? "is hidden now" : "is not named in the served data";
            return terminal.Succeed(
                Printable.Line($"{id} {now}, and will be hidden in every later import, install and rollback.")
            );
        }
        catch (Exception e) when (e is SnapshotChangeException or SnapshotUnavailableException)
        {
            return terminal.Fail(
                $"{e.Message}\n{Printable.Line(id)} is on the list, but THE SITE MAY STILL SHOW THEM. Mend that and run this again, or stop the site."
            );
        }
    }

    private async Task<int> RemoveAsync(string[] who)
    {
        var person = new Who(Snapshots, Configuration, terminal).Require(who);
        Audit.Probe();
        var removed = Protection.Remove(person);
        if (removed.Count == 0)
        {
            return terminal.Fail(Printable.Line($"{person.Id} is not on the list. Nothing was changed."));
        }

        terminal.WriteLine(
            Printable.Line(
                $"{person.Id} is off the list. They are shown again after an import or install whose data does not protect them."
            )
        );
        await NameOtherNodesAsync($"NyaWeb protect --remove {person.Id}");
        Record(ProtectListChanged.Removed, removed);
        return Exit.Success;
    }

    private int List()
    {
        // A mistyped storage folder must not give an empty list.
        if (!Directory.Exists(Snapshots.Folder))
        {
            Snapshots.RequireCatalog();
        }

        var entries = new ProtectList(Snapshots, IdKey.PathIn(Configuration)).Entries.ToList();
        Audit.Write(Actor.Operator, new ProtectListRead(entries.Count, Environment.UserName));
        terminal.PrintTable(
            ["id", "added (UTC)"],
            entries.Select(entry => new[] { entry.Id, $"{entry.Added.UtcDateTime:yyyy-MM-dd HH:mm:ss}" })
        );
        terminal.NoteAudit(Audit);
        return terminal.Succeed(entries.Count == 1 ? "1 id." : $"{entries.Count} ids.");
    }

    private void Record(string action, IEnumerable<string> ids)
    {
        foreach (var id in ids)
        {
            Audit.Write(Actor.Operator, new ProtectListChanged(action, id, Environment.UserName));
        }

        terminal.NoteAudit(Audit);
    }

    private async Task NameOtherNodesAsync(string command)
    {
        if (Configuration.GetSection(RedisConnection.Setting).Text() is null)
        {
            return;
        }

        var served = await OtherNodes.AskRedisAsync(launcher, services =>
            services.GetRequiredService<ServedSnapshots>().AllAsync()
        );
        var hosts = served is null or []
            ? "Redis cannot say which they are."
            : $"The running nodes are on: {string.Join(", ", served.Select(node => node.Host).Order(StringComparer.Ordinal))}.";
        terminal.Warn(
            $"Each node has its own list, and this one is on {Environment.MachineName}. Run '{command}' on every other node too. {hosts}"
        );
    }
}
