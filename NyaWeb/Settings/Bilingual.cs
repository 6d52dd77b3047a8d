using System.Globalization;

namespace NyaWeb.Settings;

internal sealed record Bilingual(string Sv, string En)
{
    public override string ToString() => CultureInfo.CurrentUICulture.TwoLetterISOLanguageName == "en" ? En : Sv;
}
