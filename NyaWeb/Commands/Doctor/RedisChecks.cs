using NyaWeb.Storage;

namespace NyaWeb.Commands.Doctor;

/// <summary>Reads INFO, since managed services often forbid CONFIG.</summary>
internal sealed class RedisChecks(Findings findings, RedisConnection redis)
{
    private const string Info = "return redis.call('INFO', 'memory') .. redis.call('INFO', 'persistence')";

    public async Task RunAsync()
    {
        string[] lines;
        try
        {
            var info = (string?)await redis.CallAsync(database => database.ScriptEvaluateAsync(Info));
            lines = (info ?? "").Split("\r\n");
        }
        catch (StoreUnavailableException e)
        {
            findings.Warn($"Whether Redis evicts keys or persists them could not be checked. {e.Message}");
            return;
        }

        findings.WarnIf(
            !lines.Contains("maxmemory_policy:noeviction"),
            "Redis may evict keys, which signs users out and forgets used logins. Set maxmemory-policy noeviction."
        );
        findings.WarnIf(
            !lines.Contains("aof_enabled:1"),
            "Redis does not persist each change, so a restart can lose sessions or bring ended ones back. Set appendonly yes."
        );
    }
}
