using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Validating;
using NyaWeb.Settings;

namespace NyaWeb.Saml;

/// <param name="RequiredAssurance">The lowest SWAMID assurance level that may sign in, 1 to 3; 0 for no demand.</param>
internal sealed record SamlSettings(
    PublicOrigin Origin,
    string EntityId,
    IReadOnlyList<SourceSettings> Sources,
    Uri? DiscoveryUrl,
    bool RequireMfa,
    bool RequirePersistentId,
    int RequiredAssurance
)
{
    public const string LoginPath = "/saml/login";
    public const string AcsPath = "/saml/acs";
    public const string LogoutPath = "/saml/logout";
    public const string SloPath = "/saml/slo";
    public const string SoapSloPath = "/saml/slo/soap";
    public const string MetadataPath = "/saml/metadata";

    public string AcsUrl { get; } = Origin.Absolute(AcsPath);

    public string SloUrl { get; } = Origin.Absolute(SloPath);

    public string SoapSloUrl { get; } = Origin.Absolute(SoapSloPath);

    public static SamlSettings From(IConfiguration configuration, PublicOrigin origin, bool isDevelopment)
    {
        var saml = configuration.GetSection("Saml");
        return new SamlSettings(
            origin,
            ReadEntityId(saml.GetSection("EntityId"), origin),
            ReadSources(saml.GetSection("Metadata"), isDevelopment),
            saml.GetSection("DiscoveryUrl").Url(),
            saml.GetSection("RequireMfa").Flag(false),
            saml.GetSection("RequirePersistentId").Flag(false),
            ReadAssurance(saml.GetSection("RequiredAssurance"))
        );
    }

    private static string ReadEntityId(IConfigurationSection setting, PublicOrigin origin)
    {
        var entityId = setting.Text() ?? origin.Absolute(MetadataPath);
        var isFit = entityId.Length <= 256 && Uri.IsWellFormedUriString(entityId, UriKind.Absolute);
        return isFit ? entityId : throw setting.Wrong("must be an absolute URI of at most 256 characters.");
    }

    private static List<SourceSettings> ReadSources(IConfigurationSection section, bool isDevelopment)
    {
        var sources = section.GetChildren().Select(source => SourceSettings.From(source, isDevelopment)).ToList();
        if (sources.Count == 0)
        {
            throw section
                .GetSection("0:Source")
                .Wrong("is required: a file or URL with the identity providers' metadata.");
        }

        return sources;
    }

    private static int ReadAssurance(IConfigurationSection setting) =>
        setting.Text()?.ToLowerInvariant().Replace(Assurance.LevelPrefix, "al") switch
        {
            null => 0,
            "al1" => 1,
            "al2" => 2,
            "al3" => 3,
            _ => throw setting.Wrong($"must be al1, al2 or al3, not '{setting.Value}'."),
        };
}
