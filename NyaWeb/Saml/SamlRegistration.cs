using Microsoft.AspNetCore.Authentication;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Pending;
using NyaWeb.Saml.Publishing;
using NyaWeb.Saml.Sending;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Saml;

internal static class SamlRegistration
{
    public static void AddSaml(this WebApplicationBuilder builder, PublicOrigin origin, StorageFolder storage)
    {
        var settings = SamlSettings.From(builder.Configuration, origin, builder.Environment.IsDevelopment());
        var keys = ServiceKeys.From(builder.Configuration, storage);
        builder
            .Services.AddSingleton(settings)
            .AddSingleton(keys)
            .AddSingleton(new NodeKeys(ServiceKeys.Setting, keys.Fingerprints()))
            .AddSingleton<Federation>()
            .AddHostedService<MetadataRefresh>()
            .AddSingleton<OwnMetadata>()
            .AddSingleton<SwamidRules>()
            .AddSingleton<OutgoingMessages>()
            .AddSingleton<BrowserBinding>()
            .AddSingleton<PendingRequests>()
            .AddSingleton<ReplayRecord>()
            .AddSingleton<RecentLogouts>()
            .AddSingleton<PostponedAnswers>()
            .AddSingleton<SingleSignOn>()
            .AddSingleton<SingleLogout>();
        builder
            .Services.AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, SamlHandler>(SamlHandler.Name, null);
    }
}
