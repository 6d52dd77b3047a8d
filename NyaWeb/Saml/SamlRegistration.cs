using Microsoft.AspNetCore.Authentication;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Pending;
using NyaWeb.Saml.Sending;
using NyaWeb.Settings;

namespace NyaWeb.Saml;

internal static class SamlRegistration
{
    public static void AddSaml(this WebApplicationBuilder builder, PublicOrigin origin, StorageFolder storage)
    {
        builder
            .Services.AddSingleton(
                SamlSettings.From(builder.Configuration, origin, builder.Environment.IsDevelopment())
            )
            .AddSingleton(ServiceKeys.From(builder.Configuration, storage))
            .AddSingleton<Federation>()
            .AddHostedService<MetadataRefresh>()
            .AddSingleton<OwnMetadata>()
            .AddSingleton<OutgoingMessages>()
            .AddSingleton<BrowserBinding>()
            .AddSingleton<SingleSignOn>()
            .AddSingleton<SingleLogout>()
            .AddAuthentication()
            .AddScheme<AuthenticationSchemeOptions, SamlHandler>(SamlHandler.Name, null);
    }
}
