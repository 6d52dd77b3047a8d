using NyaWeb.Audit;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Commands;

/// <summary>Tells which nodes' audit logs an answer lacks.</summary>
/// <param name="writers">Null if there are several nodes, but it is not known which.</param>
internal sealed class OtherNodes(IReadOnlyList<(string Chain, string Host)>? writers)
{
    public static async Task<OtherNodes> FindAsync(Launcher launcher, IConfiguration configuration)
    {
        if (configuration.GetSection(RedisConnection.Setting).Text() is null)
        {
            return new OtherNodes([]);
        }

        var writers = await AskRedisAsync(launcher, services => services.GetRequiredService<AuditWriters>().AllAsync());

        // Nodes of earlier releases do not announce themselves, and Redis may have lost its data.
        return new OtherNodes(writers is [] ? null : writers);
    }

    /// <summary>Null if Redis cannot be reached.</summary>
    public static async Task<T?> AskRedisAsync<T>(Launcher launcher, Func<IServiceProvider, Task<T>> ask)
        where T : class
    {
        try
        {
            await using var app = launcher.BuildWithoutStarting();
            await app.Services.GetRequiredService<RedisConnection>().OpenAsync();
            return await ask(app.Services);
        }
        catch (Exception e) when (e is StoreUnavailableException or SettingException)
        {
            return null;
        }
    }

    /// <summary>Each host, with those of its processes whose lines were not read. Null if that is not known.</summary>
    public List<string>? Unread(IReadOnlyCollection<string> chainsRead) =>
        writers
            ?.ExceptBy(chainsRead, writer => writer.Chain)
            .GroupBy(writer => writer.Host, writer => writer.Chain)
            .Select(host =>
                $"{host.Key} (files audit-*-{string.Join(", audit-*-", host.Order(StringComparer.Ordinal))})"
            )
            .Order(StringComparer.Ordinal)
            .ToList();

    public void WarnOfUnread(Terminal terminal, IReadOnlyCollection<string> chainsRead)
    {
        const string Advice = "Copy their audit folders here, and name each with --folder.";
        if (Unread(chainsRead) is not { } unread)
        {
            terminal.Warn(
                $"There are several nodes, and Redis cannot say which. The answer may lack other nodes' logs. {Advice}"
            );
        }
        else if (unread.Count > 0)
        {
            terminal.Warn(
                $"The answer is incomplete. These nodes' logs were not read: {string.Join("; ", unread)}. {Advice}"
            );
        }
    }
}
