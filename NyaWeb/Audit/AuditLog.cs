using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using NyaWeb.Audit.Events;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Audit;

/// <summary>
/// Who saw what: one file of JSON lines a day for each process. A failed write throws, so that nothing is shown
/// without being recorded. Applicants are named by id, never by number or name.
/// </summary>
internal sealed partial class AuditLog(
    StorageFolder storage,
    AuditSettings settings,
    TimeProvider time,
    ILogger<AuditLog> log
)
{
    private const int FormatVersion = 2;

    /// <summary>As many ids as a page of a list has. More ids than this go in a file of their own.</summary>
    private const int MaxNamedInLine = 50;

    // Lets a viewer of compact log events show a line as a sentence.
    private const string Template = "{Action} {UserId} {IdentityProvider} {University} {@Subject} {Format}";

    private static readonly JsonSerializerOptions Json = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>How often the clock is looked at, and how soon a retention that failed is tried again.</summary>
    private static readonly TimeSpan UpkeepInterval = TimeSpan.FromMinutes(10);

    private readonly TrustedTime _trusted = new(Path.Combine(storage.Root, "clock"));
    private readonly string _folder = storage.Folder("audit");
    private readonly string _process = Secrets.New()[..8];
    private readonly Lock _lock = new();
    private DateTime _day;
    private DateTime _lastUpkeep;
    private DateTime? _retainedUpTo;
    private AuditFile? _file;
    private volatile ChainHead? _head;

    /// <summary>Null until this process has written a line.</summary>
    public ChainHead? Head => _head;

    /// <summary>Decides a file's day. What is written while the clock is behind must not look expired once it is right again.</summary>
    private DateTime FilingTime => _trusted.NotBehind(time.GetUtcNow().UtcDateTime);

    /// <exception cref="AuditUnavailableException">Nothing was recorded, so nothing may be shown.</exception>
    public void Write(Actor actor, AuditEvent happened) => WithTodaysFile(file => Append(file, actor, happened));

    /// <summary>Prepares the part of a record's subject that says who was in a list.</summary>
    /// <param name="ids">Each once, in the same order every time. They may be read several times.</param>
    /// <exception cref="AuditUnavailableException">They could not be recorded, so they may not be shown.</exception>
    public ListedApplicants List(IEnumerable<string> ids)
    {
        var few = ids.Take(MaxNamedInLine + 1).ToList();
        if (few.Count <= MaxNamedInLine)
        {
            return new ListedApplicants { People = few.Count, Applicants = few };
        }

        try
        {
            var (hash, count) = new AuditListStore(_folder).Keep(ids, FilingTime);
            return new ListedApplicants { People = count, ApplicantList = hash };
        }
        catch (Exception e) when (AuditFile.IsDiskFault(e))
        {
            throw new AuditUnavailableException(e);
        }
    }

    /// <summary>For what must happen even when it cannot be recorded, such as a sign-out or a refusal.</summary>
    public void WriteIfPossible(Actor actor, AuditEvent happened)
    {
        try
        {
            Write(actor, happened);
        }
        catch (AuditUnavailableException e)
        {
            LogNotAudited(happened.Action, e.Message);
        }
    }

    /// <exception cref="AuditUnavailableException">A line could not be written now.</exception>
    public void Probe() => WithTodaysFile(file => file.Probe());

    /// <summary>Watches the clock and runs the retention, also while nothing is written.</summary>
    public void KeepUp()
    {
        lock (_lock)
        {
            var file = TodaysFile();
            if (!file.IsDisturbed)
            {
                KeepUp(file);
            }
        }
    }

    private void WithTodaysFile(Action<AuditFile> use)
    {
        lock (_lock)
        {
            try
            {
                var file = TodaysFile();
                var before = file.Path;
                if (file.MoveOnIfDisturbed())
                {
                    LogFileDisturbed(before, file.Path);
                }

                KeepUp(file);
                use(file);
            }
            catch (Exception e) when (AuditFile.IsDiskFault(e))
            {
                throw new AuditUnavailableException(e);
            }
        }
    }

    /// <summary>The head moves only when the line is there, so a failed write leaves no gap in the chain.</summary>
    private void Append(AuditFile file, Actor actor, AuditEvent happened)
    {
        var sequence = (_head?.Sequence ?? 0) + 1;
        var record = new Dictionary<string, object?>
        {
            ["@t"] = time.GetUtcNow().UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
            ["@mt"] = Template,
            ["Action"] = happened.Action,
            ["UserId"] = actor.UserId,
            ["IdentityProvider"] = actor.IdentityProvider,
            ["University"] = actor.University,
            ["Subject"] = happened.Subject(),
            ["Format"] = FormatVersion,
            ["Chain"] = _process,
            ["Sequence"] = sequence,
            ["Line"] = file.Lines + 1,
            ["Previous"] = _head?.Hash ?? LineSeal.Beginning,
        };
        if (file.Lines == 0)
        {
            // The verifier uses this to tell whether retention may have deleted the previous file.
            record["PreviousDay"] = _head?.Day ?? DateOnly.FromDateTime(_day);
        }

        var (line, hash) = LineSeal.Seal(JsonSerializer.SerializeToUtf8Bytes(record, Json));
        file.Append(line);
        _head = new ChainHead(DateOnly.FromDateTime(_day), _process, sequence, hash);
    }

    private AuditFile TodaysFile()
    {
        var today = FilingTime.Date;
        if (_file is null || _day != today)
        {
            _day = today;
            _file = new AuditFile(_folder, FormattableString.Invariant($"audit-{today:yyyyMMdd}-{_process}"));
            _file.SkipWrittenParts();
            _lastUpkeep = default;
        }

        return _file;
    }

    /// <summary>Runs the retention up to a day that is known to have come. Nothing that goes wrong here may stop new lines.</summary>
    private void KeepUp(AuditFile file)
    {
        var now = time.GetUtcNow().UtcDateTime;
        if (storage.IsOnlyInspected || (now - _lastUpkeep).Duration() < UpkeepInterval)
        {
            return;
        }

        _lastUpkeep = now;
        try
        {
            if (_trusted.Watch(now, LastWritten) is { } jump)
            {
                LogClockMoved(jump.TotalDays, _trusted.Folder);
            }

            if (_trusted.Latest?.Date is { } day && day != _retainedUpTo && day <= now)
            {
                new Retention(_folder, settings.RetentionDays, log).Run(day, deleted =>
                    Append(file, Actor.Operator, deleted)
                );
                _retainedUpTo = day;
            }
        }
        catch (Exception e) when (AuditFile.IsDiskFault(e))
        {
            LogRetentionFailed(e.Message);
        }
    }

    private DateTime? LastWritten() =>
        Directory.Exists(_folder)
            ? Directory.GetFiles(_folder, "audit-*.jsonl").Max(path => (DateTime?)File.GetLastWriteTimeUtc(path))
            : null;

    [LoggerMessage(LogLevel.Error, "A {Action} was not audited. {Problem}")]
    private partial void LogNotAudited(string action, string problem);

    [LoggerMessage(LogLevel.Warning, "The audit file {File} was moved, removed or changed. The log goes on in {Next}")]
    private partial void LogFileDisturbed(string file, string next);

    [LoggerMessage(
        LogLevel.Warning,
        "The clock has moved by {Days:0.#} days, so retention waits. Check the clock. If it is right and this warning goes on, delete {Folder} and restart"
    )]
    private partial void LogClockMoved(double days, string folder);

    [LoggerMessage(LogLevel.Warning, "Retention could not run, and will be tried again: {Problem}")]
    private partial void LogRetentionFailed(string problem);
}
