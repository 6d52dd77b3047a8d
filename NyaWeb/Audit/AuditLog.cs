using NyaWeb.Settings;
using NyaWeb.Storage;
using Serilog;
using Serilog.Core;
using Serilog.Formatting.Compact;

namespace NyaWeb.Audit;

/// <summary>
/// Who saw what, as a Serilog stream of its own: one JSON file a day for each process. A failed write throws,
/// so that nothing is shown without being recorded. Applicants are named by id, never by number or name.
/// </summary>
internal sealed class AuditLog(StorageFolder storage, AuditSettings settings, TimeProvider time) : IDisposable
{
    private const int FormatVersion = 1;

    private readonly string _folder = storage.Folder("audit");
    private readonly string _process = Secrets.New()[..8];
    private readonly Lock _turn = new();
    private (DateTime Day, Logger Logger)? _open;

    /// <param name="subject">What was acted on; its properties are written as they are.</param>
    public void Write(string action, Actor actor, object? subject = null)
    {
        const string Template = "{Action} {UserId} {IdentityProvider} {University} {@Subject} {Format}";
        lock (_turn)
        {
            TodaysLogger()
                .Information(
                    Template,
                    action,
                    actor.UserId,
                    actor.IdentityProvider,
                    actor.University,
                    subject,
                    FormatVersion
                );
        }
    }

    public void Dispose() => _open?.Logger.Dispose();

    // Serilog's rolling files swallow errors, and its auditing files do not roll.
    private Logger TodaysLogger()
    {
        var today = time.GetUtcNow().UtcDateTime.Date;
        if (_open?.Day != today)
        {
            var path = Path.Combine(_folder, $"audit-{today:yyyyMMdd}-{_process}.jsonl");
            var logger = new LoggerConfiguration().AuditTo.File(new CompactJsonFormatter(), path).CreateLogger();
            _open?.Logger.Dispose();
            _open = (today, logger);
            foreach (
                var old in new DirectoryInfo(_folder)
                    .GetFiles("audit-*.jsonl")
                    .Where(file =>
                        file.FullName != path && (today - file.LastWriteTimeUtc).TotalDays > settings.RetentionDays
                    )
            )
            {
                old.Delete();
            }
        }

        return _open.Value.Logger;
    }
}
