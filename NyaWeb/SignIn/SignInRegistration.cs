using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.StackExchangeRedis;
using NyaWeb.Admissions.Import;
using NyaWeb.Saml;
using NyaWeb.Saml.Pending;
using NyaWeb.Saml.Xml;
using NyaWeb.Settings;
using NyaWeb.Storage;
using StackExchange.Redis;

namespace NyaWeb.SignIn;

internal static class SessionRegistration
{
    public static void AddSessions(this WebApplicationBuilder builder, StorageFolder storage)
    {
        var services = builder
            .Services.AddSingleton<SessionStore>()
            .AddSingleton<PendingRequests>()
            .AddSingleton<ReplayRecord>()
            .AddSingleton<StoreUpkeep>()
            .AddHostedService(provider => provider.GetRequiredService<StoreUpkeep>())
            .AddSingleton<SessionCookie>();
        services
            .AddAuthentication(SessionHandler.Name)
            .AddScheme<AuthenticationSchemeOptions, SessionHandler>(SessionHandler.Name, null);

        // Data protection guards the antiforgery tokens, and nothing else.
        var protection = services.AddDataProtection().SetApplicationName("NyaWeb");
        if (builder.Configuration.GetSection(RedisStateStore.Setting).Text() is not { } connectionString)
        {
            services.AddSingleton<IStateStore, SqliteStateStore>();
            protection.PersistKeysToFileSystem(new(storage.Folder("keys")));
            return;
        }

        var redis = RedisStateStore.OptionsFrom(connectionString);
        if (!builder.Configuration.GetSection(ServiceKeys.Setting).Exists())
        {
            throw new SettingException(
                ServiceKeys.Setting,
                "is required with Storage:Redis, the same on every node. 'NyaWeb key FILE' makes one."
            );
        }

        services
            .AddSingleton<IConnectionMultiplexer>(_ => ConnectionMultiplexer.Connect(redis))
            .AddSingleton<IStateStore, RedisStateStore>()
            .AddSingleton<NodeRegistry>()
            .AddSingleton<SharedKeyRing>()
            .AddOptions<KeyManagementOptions>()
            .Configure<IConnectionMultiplexer>(
                (options, connection) =>
                    options.XmlRepository = new RedisXmlRepository(
                        () => connection.GetDatabase(),
                        $"{RedisStateStore.Prefix}data-protection"
                    )
            );
    }
}
