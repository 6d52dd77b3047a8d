using NyaWeb.Admissions;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Audit.Events;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>
/// What the commands that change the snapshot share: the storage folder, the audit record and the closing message.
/// </summary>
internal sealed class AuditedSnapshotCommand
{
    private readonly Terminal _terminal;

    /// <summary>Fails now, rather than after the change, if the folder or the audit log cannot be written.</summary>
    public AuditedSnapshotCommand(IConfiguration configuration, Terminal terminal)
    {
        _terminal = terminal;
        Snapshots = new SnapshotStore(StorageFolder.From(configuration, StorageMode.ReadWrite));
        StorageFolder.RequireWritable(Snapshots.Folder);
        SnapshotDraft.KeepTemporaryFilesIn(Snapshots.Folder);
        if (configuration.GetSection(StorageFolder.Setting).Text() is null)
        {
            _terminal.Warn(
                $"{StorageFolder.Setting} is not set, so ./data is used. Set it to the site's storage folder."
            );
        }

        Audit = CommandAudit.Open(configuration);
        Audit.Probe();
    }

    public SnapshotStore Snapshots { get; }

    public AuditLog Audit { get; }

    /// <param name="action">The audit record's.</param>
    public int Run(string action, Overrides overrides, Func<SnapshotDiff> change)
    {
        try
        {
            var (before, after, _, _, _) = change();
            _terminal.WriteLine($"The snapshot {after.Catalog.Id} is in place: {Snapshots.Path}");
            Audit.Write(
                Actor.Operator,
                new SnapshotChanged(
                    action,
                    Snapshot: after.Catalog.Id,
                    Replaced: before?.Catalog.Id,
                    after.Applicants,
                    ApplicantsBefore: before?.Applicants,
                    Environment.UserName,
                    overrides.Force,
                    overrides.AllowUnprotect
                )
            );
            _terminal.WriteLine($"Audit chain head {Audit.Head}");
            return Exit.Success;
        }
        catch (AuditUnavailableException e)
        {
            return _terminal.Fail(
                $"The new snapshot is in place and is being served, but the {action} was not audited. {e.Message}"
            );
        }
        catch (Exception e) when (e is SnapshotChangeException or SnapshotUnavailableException)
        {
            Audit.WriteIfPossible(Actor.Operator, new SnapshotChangeRefused(action, Environment.UserName));
            return _terminal.Fail($"{e.Message}\nNothing was changed; the snapshot is as it was.");
        }
    }
}
