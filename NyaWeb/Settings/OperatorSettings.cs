namespace NyaWeb.Settings;

/// <summary>Who runs the service and how it presents itself, on the pages and in our metadata.</summary>
internal sealed record OperatorSettings(
    Bilingual Name,
    string Url,
    string SupportEmail,
    string TechnicalEmail,
    string AdministrativeEmail,
    string SecurityEmail,
    string PrivacyEmail,
    Bilingual ServiceName,
    Bilingual Description,
    Bilingual InformationUrl,
    Bilingual PrivacyUrl,
    string LogoUrl,
    IReadOnlyList<string> EntityCategories
)
{
    public static OperatorSettings From(IConfiguration configuration, PublicOrigin origin)
    {
        IConfigurationSection Setting(string name) => configuration.GetSection($"Operator:{name}");
        Bilingual Both(string name, string sv, string en) =>
            new(Setting(name).Text() ?? sv, Setting($"{name}En").Text() ?? Setting(name).Text() ?? en);
        Bilingual Page(string name, string path) =>
            new(
                Setting(name).Url()?.AbsoluteUri ?? origin.Absolute($"{path}?lang=sv"),
                (Setting($"{name}En").Url() ?? Setting(name).Url())?.AbsoluteUri ?? origin.Absolute($"{path}?lang=en")
            );

        var support = Setting("SupportEmail").Email() ?? $"webmaster@{origin.Url.IdnHost}";
        return new(
            Both("Name", origin.Url.Host, origin.Url.Host),
            Setting("Url").Url()?.AbsoluteUri ?? origin.Absolute("/"),
            support,
            Setting("TechnicalEmail").Email() ?? support,
            Setting("AdministrativeEmail").Email() ?? support,
            Setting("SecurityEmail").Email() ?? support,
            Setting("PrivacyEmail").Email() ?? support,
            Both("ServiceName", "NyaWeb", "NyaWeb"),
            Both(
                "Description",
                "Uppgifter om sökande, listor och statistik för personal vid svenska lärosäten.",
                "Applicants, lists and statistics for staff at Swedish universities."
            ),
            Page("InformationUrl", "/about"),
            Page("PrivacyUrl", "/privacy"),
            Setting("LogoUrl").Url()?.AbsoluteUri ?? origin.Absolute("/logo.svg"),
            Setting("EntityCategories").Words()
        );
    }
}
