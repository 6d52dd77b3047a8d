using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.StackExchangeRedis;
using NyaWeb.Settings;
using StackExchange.Redis;

namespace NyaWeb.Storage;

internal static class StorageRegistration
{
    public static void AddStorage(this WebApplicationBuilder builder, StorageFolder storage)
    {
        builder.Services.AddSingleton(storage);

        // Data protection guards the antiforgery tokens, and the searches and messages that are sealed in URLs.
        var protection = builder.Services.AddDataProtection().SetApplicationName("NyaWeb");
        var redis = builder.Configuration.GetSection(RedisConnection.Setting).Text();
        if (redis is null)
        {
            builder.Services.AddSingleton<IStateStore, SqliteStateStore>().AddHostedService<StorePurge>();
            protection.PersistKeysToFileSystem(new DirectoryInfo(storage.Folder("keys")));
        }
        else
        {
            builder.Services.AddRedis(RedisConnection.OptionsFrom(redis));
        }
    }

    private static void AddRedis(this IServiceCollection services, ConfigurationOptions redis)
    {
        services
            .AddSingleton(_ => new RedisConnection(redis))
            .AddSingleton<IStateStore, RedisStateStore>()
            .AddSingleton<NodeRegistry>()
            .AddSingleton<XmlKeyManager>()
            .AddSingleton<ReloadableKeyManager>()
            .AddSingleton<IKeyManager>(provider => provider.GetRequiredService<ReloadableKeyManager>())
            .AddSingleton<SharedKeyRing>()
            .AddSingleton<ClusterMembership>()
            .AddHostedService(provider => provider.GetRequiredService<ClusterMembership>());

        services
            .AddOptions<KeyManagementOptions>()
            .Configure<RedisConnection>(
                (options, connection) =>
                    options.XmlRepository = new RedisXmlRepository(connection.Database, SharedKeyRing.ListName)
            );
    }
}
