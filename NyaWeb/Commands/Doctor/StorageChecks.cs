using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit;
using NyaWeb.Saml;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Commands.Doctor;

internal sealed class StorageChecks(
    Findings findings,
    StorageFolder storage,
    AuditLog audit,
    TimeProvider time,
    IServiceProvider services
)
{
    public async Task RunAsync()
    {
        if (!CheckFolders())
        {
            return;
        }

        CheckAudit();
        try
        {
            await CheckStoreAsync();
        }
        catch (StoreUnavailableException e)
        {
            findings.Fail($"{e.Message} Check {RedisConnection.Setting} or {StorageFolder.Setting}.");
        }
        catch (SettingException e)
        {
            findings.Fail(e.Message);
        }
    }

    /// <summary>False if not even the storage folder itself can be used.</summary>
    private bool CheckFolders()
    {
        var nearest = storage.Root;
        while (!Path.Exists(nearest))
        {
            nearest = Path.GetDirectoryName(nearest)!;
        }

        if (StorageFolder.WhyNotWritable(nearest) is { } problem)
        {
            findings.Fail($"{StorageFolder.Setting}: {problem}");
            return false;
        }

        foreach (var name in new[] { "keys", "sessions", "metadata" })
        {
            if (WhyNotWritable(name) is { } needed)
            {
                findings.Fail($"{StorageFolder.Setting}: {needed}");
            }
        }

        // The site itself only reads the snapshot.
        if (WhyNotWritable("admissions") is { } forImport)
        {
            findings.Warn($"An import will fail: {forImport}");
        }

        return true;
    }

    /// <summary>A folder that is missing will be made.</summary>
    private string? WhyNotWritable(string name)
    {
        var folder = storage.Folder(name);
        return Path.Exists(folder) ? StorageFolder.WhyNotWritable(folder) : null;
    }

    private void CheckAudit()
    {
        if (!Path.Exists(storage.Folder("audit")))
        {
            return;
        }

        try
        {
            audit.Probe();
            findings.Ok("The audit log can be written.");
        }
        catch (AuditUnavailableException e)
        {
            findings.Fail(e.Message);
        }
    }

    private async Task CheckStoreAsync()
    {
        if (services.GetService<RedisConnection>() is { } redis)
        {
            await redis.OpenAsync();
        }
        else if (!File.Exists(SqliteStateStore.PathIn(storage)))
        {
            findings.Ok("The session store will be made when the site starts.");
            return;
        }

        await services.GetRequiredService<IStateStore>().ProbeAsync(time);
        findings.Ok("The session store can be written.");
        if (services.GetService<RedisConnection>() is { } shared)
        {
            await new RedisChecks(findings, shared).RunAsync();
        }

        if (services.GetService<NodeRegistry>() is { } nodes && !await nodes.AgreesWithOthersAsync())
        {
            findings.Fail($"{ServiceKeys.Setting}: a running node has other keys. Give every node the same.");
        }

        if (services.GetService<ServedSnapshots>() is { } snapshots)
        {
            var (own, served) = (snapshots.Own, await snapshots.AllAsync());
            var nodeList = string.Join(", ", served.Select(node => $"{node.Host} has {node.Id}"));
            findings.WarnIf(
                served.Any(node => node.Id != own.Id),
                $"The nodes serve different snapshots. This one has {own.Id}; {nodeList}. Import on each."
            );

            var others = served.Where(node => node.Id == own.Id && (node.History ?? own.History) != own.History);
            var hosts = string.Join(", ", others.Select(node => node.Host));
            findings.WarnIf(
                hosts != "",
                $"The nodes' histories differ, so their lists of changes do. This one has the same data as {hosts}, but got it on other days. Take the snapshot of the node that has missed no import, and run 'NyaWeb snapshot install' on the others."
            );
        }
    }
}
