using NyaWeb.Saml.Publishing;
using NyaWeb.Settings;

namespace NyaWeb.Commands.Doctor;

/// <summary>Warnings only, even for what SWAMID refuses: a site may belong to no federation.</summary>
internal sealed class PublishingChecks(
    Findings findings,
    SwamidRules rules,
    OperatorSettings settings,
    PublicOrigin origin
)
{
    public void Run()
    {
        var remarks = rules.Check().ToList();
        foreach (var remark in remarks)
        {
            findings.Warn(remark.ToString());
        }

        if (!remarks.Exists(remark => remark.IsError))
        {
            findings.Ok(
                "Our metadata meets SWAMID's rules. Its validator also opens the links in it, which is not done here."
            );
        }

        var showsOurPage = settings.PrivacyUrl.En.StartsWith(origin.Absolute("/privacy"), StringComparison.Ordinal);
        findings.WarnIf(
            showsOurPage && settings.PostalAddress is null && Refeds.CodesOfConductIn(settings.EntityCategories).Any(),
            "The Code of Conduct demands the operator's address on /privacy. Set Operator:Address."
        );

        var isScalable = new Uri(settings.LogoUrl).AbsolutePath.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
        var hasDefaultSize = settings.LogoWidth == 80 && settings.LogoHeight == 80;
        findings.WarnIf(
            !isScalable && hasDefaultSize,
            "SWAMID refuses a logo that is not of the announced size, 80 by 80. If yours is not, set Operator:LogoWidth and LogoHeight."
        );
    }
}
