using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Building;

/// <summary>Migrates a snapshot of an earlier format, and deletes earlier snapshots when their time is up.</summary>
internal sealed partial class SnapshotUpkeep(
    SnapshotStore snapshots,
    SnapshotPool pool,
    TimeProvider time,
    ILogger<SnapshotUpkeep> log
) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    /// <summary>An attempt can fill the disk for as long as it lasts, so it is not repeated at once.</summary>
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan LongestRetry = TimeSpan.FromMinutes(10);

    private DateTimeOffset _nextTry;
    private TimeSpan _retry = FirstRetry;

    /// <summary>Called before the site starts too.</summary>
    public void RunOnce()
    {
        pool.CloseStale();
        if (time.GetUtcNow() < _nextTry)
        {
            return;
        }

        try
        {
            SnapshotSwap.DeleteExpired(snapshots, time);
            if (snapshots.Catalog.NeedsMigration)
            {
                Migrate();
            }

            _retry = FirstRetry;
        }
        catch (Exception e)
            when (e
                    is SnapshotChangeException
                        or SettingException
                        or SnapshotUnavailableException
                        or IOException
                        or UnauthorizedAccessException
            )
        {
            LogMigrationFailed(_retry.TotalSeconds, e.Message);
            _nextTry = time.GetUtcNow() + _retry;
            _retry = 2 * _retry < LongestRetry ? 2 * _retry : LongestRetry;
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            RunOnce();
        }
    }

    private void Migrate()
    {
        LogMigrating(SnapshotSchema.Version);
        StorageFolder.RequireWritable(snapshots.Folder);
        SnapshotDraft.KeepTemporaryFilesIn(snapshots.Folder);
        SnapshotMigration.Run(snapshots, time, problem => LogProblem(problem));
        LogMigrated();
    }

    [LoggerMessage(
        LogLevel.Error,
        "Migrating or cleaning up snapshots failed, and will be tried again in {Seconds} seconds: {Problem}"
    )]
    private partial void LogMigrationFailed(double seconds, string problem);

    [LoggerMessage(
        LogLevel.Warning,
        "Migrating the snapshot to format {Format}. It is served when the migration is done"
    )]
    private partial void LogMigrating(int format);

    [LoggerMessage(LogLevel.Warning, "{Problem}")]
    private partial void LogProblem(string problem);

    [LoggerMessage(LogLevel.Information, "The snapshot has been migrated")]
    private partial void LogMigrated();
}
