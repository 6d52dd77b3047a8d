using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Audit;

/// <summary>
/// Who saw what: one file of JSON lines a day for each process. A failed write throws, so that nothing is shown
/// without being recorded. Applicants are named by id, never by number or name.
/// </summary>
internal sealed class AuditLog(StorageFolder storage, AuditSettings settings, TimeProvider time, Serilog.ILogger log)
{
    private const int FormatVersion = 1;

    // Lets a viewer of compact log events show a line as a sentence.
    private const string Template = "{Action} {UserId} {IdentityProvider} {University} {@Subject} {Format}";

    private static readonly JsonSerializerOptions Json = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter() },
    };

    private readonly string _folder = storage.Folder("audit");
    private readonly string _process = Secrets.New()[..8];
    private readonly Lock _turn = new();
    private DateTime _day;
    private AuditFile? _file;

    /// <param name="subject">What was acted on; its properties are written as they are.</param>
    /// <exception cref="AuditUnavailableException">Nothing was recorded, so nothing may be shown.</exception>
    public void Write(string action, Actor actor, object? subject = null) =>
        WithTodaysFile(file => file.Append(Line(action, actor, subject)));

    /// <summary>For what must happen even when it cannot be recorded, such as a sign-out or a refusal.</summary>
    public void WriteIfPossible(string action, Actor actor, object? subject = null)
    {
        try
        {
            Write(action, actor, subject);
        }
        catch (AuditUnavailableException e)
        {
            log.Error("A {Action} was not audited. {Problem}", action, e.Message);
        }
    }

    /// <exception cref="AuditUnavailableException">A line could not be written now.</exception>
    public void Probe() => WithTodaysFile(file => file.Probe());

    private void WithTodaysFile(Action<AuditFile> use)
    {
        lock (_turn)
        {
            try
            {
                var file = TodaysFile();
                var before = file.Path;
                if (file.MoveOnIfDisturbed())
                {
                    log.Warning(
                        "The audit file {File} was moved, removed or changed. The log goes on in {Next}",
                        before,
                        file.Path
                    );
                }

                use(file);
            }
            catch (Exception e) when (AuditFile.IsDiskFault(e))
            {
                throw new AuditUnavailableException(e);
            }
        }
    }

    private byte[] Line(string action, Actor actor, object? subject)
    {
        var record = new Dictionary<string, object?>
        {
            ["@t"] = time.GetUtcNow().UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
            ["@mt"] = Template,
            ["Action"] = action,
            ["UserId"] = actor.UserId,
            ["IdentityProvider"] = actor.IdentityProvider,
            ["University"] = actor.University,
            ["Subject"] = subject,
            ["Format"] = FormatVersion,
        };
        return [.. JsonSerializer.SerializeToUtf8Bytes(record, Json), (byte)'\n'];
    }

    private AuditFile TodaysFile()
    {
        var today = time.GetUtcNow().UtcDateTime.Date;
        if (_file is null || _day != today)
        {
            _day = today;
            _file = new AuditFile(_folder, FormattableString.Invariant($"audit-{today:yyyyMMdd}-{_process}"));
            if (!storage.IsOnlyLookedAt)
            {
                DeleteExpired(today);
            }
        }

        return _file;
    }

    /// <summary>A file that cannot be deleted must not stop new lines.</summary>
    private void DeleteExpired(DateTime today)
    {
        var folder = new DirectoryInfo(_folder);
        var files = folder.Exists ? folder.GetFiles("audit-*.jsonl") : [];
        foreach (var file in files.Where(file => (today - file.LastWriteTimeUtc).TotalDays > settings.RetentionDays))
        {
            try
            {
                file.Delete();
            }
            catch (Exception e) when (AuditFile.IsDiskFault(e))
            {
                log.Warning(
                    "The audit file {File} is past its retention, but was not deleted: {Problem}",
                    file.Name,
                    e.Message
                );
            }
        }
    }
}
