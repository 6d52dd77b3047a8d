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
    int RequiredAssurance
)
{
    public const string LoginPath = "/saml/login";
    public const string AcsPath = "/saml/acs";
    public const string LogoutPath = "/saml/logout";
    public const string SloPath = "/saml/slo";
    public const string MetadataPath = "/saml/metadata";

    public string AcsUrl { get; } = Origin.Absolute(AcsPath);

    public string SloUrl { get; } = Origin.Absolute(SloPath);

    public static SamlSettings From(IConfiguration configuration, PublicOrigin origin, bool isDevelopment)
    {
        var saml = configuration.GetSection("Saml");
        var entityId = saml.GetSection("EntityId").Text() ?? origin.Absolute(MetadataPath);
        if (entityId.Length > 256 || !Uri.IsWellFormedUriString(entityId, UriKind.Absolute))
        {
            throw saml.GetSection("EntityId").Wrong("must be an absolute URI of at most 256 characters.");
        }

        SourceSettings[] sources =
        [
            .. saml.GetSection("Metadata").GetChildren().Select(source => SourceSettings.From(source, isDevelopment)),
        ];
        if (sources.Length == 0)
        {
            throw saml.GetSection("Metadata:0:Source")
                .Wrong("is required: a file or URL with the identity providers' metadata.");
        }

        var assurance = saml.GetSection("RequiredAssurance");
        var level = assurance.Text()?.ToLowerInvariant().Replace(Assurance.LevelPrefix, "al") switch
        {
            null => 0,
            ['a', 'l', >= '1' and <= '3' and var digit] => digit - '0',
            _ => throw assurance.Wrong($"must be al1, al2 or al3, not '{assurance.Value}'."),
        };
        return new(
            origin,
            entityId,
            sources,
            saml.GetSection("DiscoveryUrl").Url(),
            saml.GetSection("RequireMfa").Flag(false),
            level
        );
    }
}
