using System.Globalization;

namespace NyaWeb.Access;

internal sealed record University(string Code, string NameSv, string NameEn)
{
    public string Name =>
        CultureInfo.CurrentUICulture.TwoLetterISOLanguageName == "en" && NameEn != "" ? NameEn : NameSv;
}
