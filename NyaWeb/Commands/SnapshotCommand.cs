using System.CommandLine;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class SnapshotCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var info = new Command("info", "Show the snapshot's id, date and counts, and the earlier one's.");
        info.SetAction(_ => Info(launcher.Configuration()));

        var rollback = new Command(
            "rollback",
            "Go back to the snapshot before, but keep everyone protected who is protected now."
        );
        rollback.SetAction(_ => Move("rollback", new Overrides(), restore => restore.RollBack()));

        var file = Inputs.Path("FILE", "A snapshot.db that an import has built elsewhere.");
        var flags = new OverrideFlags();
        var install = new Command("install", "Verify a snapshot, and swap it in.")
        {
            file,
            flags.Force,
            flags.AllowUnprotect,
        };
        install.SetAction(parsed =>
            Move("install", flags.In(parsed), restore =>
                restore.Install(parsed.GetRequiredValue(file), flags.In(parsed))
            )
        );
        return new Command("snapshot", "Show, roll back or install the snapshot.") { info, rollback, install };
    }

    private int Move(
        string action,
        Overrides overrides,
        Func<SnapshotRestore, (SnapshotDiff Change, int Protected)> move
    )
    {
        var configuration = launcher.Configuration();
        var work = new AuditedSnapshotCommand(configuration, terminal);
        return work.Run(action, overrides, () =>
        {
            var (change, hidden) = move(
                new SnapshotRestore(work.Snapshots, TimeProvider.System)
                {
                    Warn = terminal.Warn,
                    IdKeyPath = IdKey.PathIn(configuration),
                }
            );
            Print(change.Describe());
            if (hidden > 0)
            {
                terminal.WriteLine(
                    $"{hidden} applicants are protected in newer data, and stay protected in this snapshot."
                );
            }

            return change;
        });
    }

    private int Info(IConfiguration configuration)
    {
        var snapshots = new SnapshotStore(StorageFolder.From(configuration, StorageMode.Inspect));
        if (snapshots.NoteOnRestored is { } note)
        {
            terminal.WriteLine(note);
        }

        snapshots.RequireCatalog();
        Print(Describe("current", snapshots.Path));
        if (!PrintIfKept("earlier", snapshots.PreviousPath))
        {
            terminal.WriteLine("There is no earlier snapshot to roll back to.");
        }

        PrintIfKept("rolled back", snapshots.UndonePath);
        return Exit.Success;
    }

    private bool PrintIfKept(string role, string path)
    {
        var until = SnapshotSwap.KeptUntil(path);
        var isKept = until > DateTimeOffset.UtcNow;
        if (isKept)
        {
            Print([.. Describe(role, path), $"  kept until: {until:u}"]);
        }

        return isKept;
    }

    private static IEnumerable<string> Describe(string role, string path)
    {
        var summary = SnapshotSummary.Of(path);
        return
        [
            $"{role}: {path}",
            $"  id: {summary.Catalog.Id ?? "none until it has been migrated"}",
            $"  format: {summary.Catalog.Format}",
            $"  imported: {summary.Catalog.Imported:u}{(summary.Catalog.IsDemo ? ", as demo data" : "")}",
            $"  data from: {summary.Catalog.DataDate:u}",
            $"  built against: {summary.Catalog.Before?.Id ?? "nothing"}",
            $"  applicants: {summary.Applicants}, of whom {summary.Protected} protected",
            $"  offerings: {summary.Offerings}",
            $"  documents: {summary.Documents}",
            $"  applications: {summary.Applications.Sum(round => round.Count)}",
            .. summary.Applications.Select(round => $"    in {round.Round}: {round.Count}"),
        ];
    }

    private void Print(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            terminal.WriteLine(Printable.Line(line));
        }
    }
}
