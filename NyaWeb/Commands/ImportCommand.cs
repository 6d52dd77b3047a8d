using System.CommandLine;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

internal sealed class ImportCommand(Launcher launcher, Terminal terminal)
{
    public Command Create()
    {
        var folder = Inputs.Path("FOLDER", "The folder with NyA's reports, or with an export's CSV files.");
        var dryRun = new Option<bool>("--dry-run") { Description = "Check and report, and change nothing." };
        var flags = new OverrideFlags();
        var command = new Command("import", "Build a snapshot from reports or CSV files, and swap it in.")
        {
            folder,
            dryRun,
            flags.Force,
            flags.AllowUnprotect,
        };
        command.SetAction(parsed =>
        {
            Func<string, IConfiguration, Overrides, int> run = parsed.GetValue(dryRun) ? DryRun : Import;
            return run(parsed.GetRequiredValue(folder), launcher.Configuration(), flags.In(parsed));
        });
        return command;
    }

    private int Import(string folder, IConfiguration configuration, Overrides overrides)
    {
        var work = new AuditedSnapshotCommand(configuration, terminal);
        terminal.WriteLine($"Importing into {work.Snapshots.Path}");
        return work.Run("import", overrides, () =>
            ImporterFor(work.Snapshots, configuration, overrides).Import(folder)
        );
    }

    private int DryRun(string folder, IConfiguration configuration, Overrides overrides)
    {
        var snapshots = new SnapshotStore(StorageFolder.From(configuration, StorageMode.Inspect));

        // The draft goes beside the snapshot if that folder can be used. Otherwise it gets a private temporary folder,
        // since it holds personal data.
        var canUseOwn = Directory.Exists(snapshots.Folder) && StorageFolder.WhyNotWritable(snapshots.Folder) is null;
        var temporary = canUseOwn ? null : Directory.CreateTempSubdirectory("nyaweb-");
        var scratch = temporary?.FullName ?? snapshots.Folder;
        try
        {
            SnapshotDraft.KeepTemporaryFilesIn(scratch);
            ImporterFor(snapshots, configuration, overrides).DryRun(folder, scratch);
            return terminal.Succeed(
                $"This was a dry run, and nothing was changed. The import would go to {snapshots.Path}"
            );
        }
        catch (SnapshotChangeException e)
        {
            return terminal.Fail($"{e.Message}\nThis was a dry run. The import would be refused.");
        }
        finally
        {
            temporary?.Delete(recursive: true);
        }
    }

    private Importer ImporterFor(SnapshotStore snapshots, IConfiguration configuration, Overrides overrides) =>
        new(snapshots, TimeProvider.System, terminal.WriteLine)
        {
            Warn = terminal.Warn,
            Overrides = overrides,
            IdKeyPath = IdKey.PathIn(configuration),
        };
}
