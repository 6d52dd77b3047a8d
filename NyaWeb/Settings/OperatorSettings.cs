namespace NyaWeb.Settings;

/// <summary>Who runs the service and how it presents itself, on the pages and in our metadata.</summary>
internal sealed class OperatorSettings
{
    private const string SwedishDescription =
        "Uppgifter om sökande, listor och statistik för personal vid svenska lärosäten.";
    private const string EnglishDescription = "Applicants, lists and statistics for staff at Swedish universities.";

    private readonly IConfigurationSection _section;

    public OperatorSettings(IConfiguration configuration, PublicOrigin origin)
    {
        _section = configuration.GetSection("Operator");
        Name = Both("Name", origin.Url.Host, origin.Url.Host);
        Url = Address("Url") ?? origin.Absolute("/");
        SupportEmail = Setting("SupportEmail").Email() ?? $"webmaster@{origin.Url.IdnHost}";
        TechnicalEmail = Setting("TechnicalEmail").Email() ?? SupportEmail;
        AdministrativeEmail = Setting("AdministrativeEmail").Email() ?? SupportEmail;
        SecurityEmail = Setting("SecurityEmail").Email() ?? SupportEmail;
        PrivacyEmail = Setting("PrivacyEmail").Email() ?? SupportEmail;
        ServiceName = Both("ServiceName", "NyaWeb", "NyaWeb");
        Description = Both("Description", SwedishDescription, EnglishDescription);
        InformationUrl = Page("InformationUrl", origin.Absolute("/about"));
        PrivacyUrl = Page("PrivacyUrl", origin.Absolute("/privacy"));
        PostalAddress = Setting("Address").Text();
        Jurisdiction = Both("Jurisdiction", "SE Sverige", "SE Sweden");
        LegalBasis = BothIfSet("LegalBasis");
        ThirdParties = BothIfSet("ThirdParties");
        LogoUrl = Address("LogoUrl") ?? origin.Absolute("/logo.svg");
        LogoWidth = Setting("LogoWidth").Count(80);
        LogoHeight = Setting("LogoHeight").Count(80);
        EntityCategories = Setting("EntityCategories").Words();
        Sirtfi = Setting("Sirtfi").Flag(false);
    }

    public Bilingual Name { get; }

    public string Url { get; }

    public string SupportEmail { get; }

    public string TechnicalEmail { get; }

    public string AdministrativeEmail { get; }

    public string SecurityEmail { get; }

    public string PrivacyEmail { get; }

    public Bilingual ServiceName { get; }

    public Bilingual Description { get; }

    public Bilingual InformationUrl { get; }

    public Bilingual PrivacyUrl { get; }

    public string? PostalAddress { get; }

    public Bilingual Jurisdiction { get; }

    public Bilingual? LegalBasis { get; }

    /// <summary>To whom the operator discloses personal data. Null for nobody.</summary>
    public Bilingual? ThirdParties { get; }

    public string LogoUrl { get; }

    public int LogoWidth { get; }

    public int LogoHeight { get; }

    public IReadOnlyList<string> EntityCategories { get; }

    /// <summary>The operator's promise to handle security incidents as Sirtfi and Sirtfi2 demand.</summary>
    public bool Sirtfi { get; }

    private IConfigurationSection Setting(string name) => _section.GetSection(name);

    private string? Address(string name) => Setting(name).Url()?.AbsoluteUri;

    private Bilingual Both(string name, string swedish, string english)
    {
        var given = Setting(name).Text();
        return new Bilingual(given ?? swedish, Setting($"{name}En").Text() ?? given ?? english);
    }

    private Bilingual? BothIfSet(string name) =>
        (Setting(name).Text() ?? Setting($"{name}En").Text()) is { } given ? Both(name, given, given) : null;

    private Bilingual Page(string name, string ourOwn)
    {
        var given = Address(name);
        return new Bilingual(given ?? $"{ourOwn}?lang=sv", Address($"{name}En") ?? given ?? $"{ourOwn}?lang=en");
    }
}
