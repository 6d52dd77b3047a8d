using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace NyaWeb.Tests.Support;

/// <summary>Starts the program with the settings on its command line, as an operator would write them.</summary>
internal sealed class SiteFactory(SiteSettings settings, Action<IServiceCollection> replace)
    : WebApplicationFactory<Program>
{
    protected override void ConfigureWebHost(IWebHostBuilder builder) =>
        builder
            .UseEnvironment(settings.GetValueOrDefault("environment") ?? "Production")
            .ConfigureTestServices(replace);

    protected override IHost CreateHost(IHostBuilder builder) =>
        base.CreateHost(builder.ConfigureHostConfiguration(sources => sources.Add(new WithoutSections(settings))));

    /// <summary>The base class makes an argument of every key. An ordinary source would list each section too, as "--Saml=".</summary>
    private sealed class WithoutSections(SiteSettings settings) : ConfigurationProvider, IConfigurationSource
    {
        public IConfigurationProvider Build(IConfigurationBuilder builder) => this;

        public override void Load() => Data = settings.Where(setting => setting.Value is not null).ToDictionary();

        public override IEnumerable<string> GetChildKeys(IEnumerable<string> earlierKeys, string? parentPath) =>
            parentPath is null ? earlierKeys.Concat(Data.Keys) : earlierKeys;
    }
}
