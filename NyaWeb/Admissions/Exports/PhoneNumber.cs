using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Exports;

/// <summary>A phone number in an export.</summary>
internal sealed partial record PhoneNumber(string Text)
{
    /// <summary>
    /// A spreadsheet that opens CSV drops a leading zero and takes a plus for a formula. With 00 for the plus, and a
    /// dash after the country or area code, the number is still one that can be dialled, and stays text.
    /// </summary>
    public string ForCsv()
    {
        var dialled = Text.StartsWith('+') ? $"00{Text[1..].TrimStart()}" : Text;
        if (!OnlyDigits().IsMatch(dialled))
        {
            return dialled;
        }

        var code = Code().Match(dialled);
        return $"{code.Value.Trim()}-{dialled[code.Length..].TrimStart()}";
    }

    [GeneratedRegex(@"^[0-9][0-9 ]{3,}[0-9]$")]
    private static partial Regex OnlyDigits();

    // Matches the code at the start: the digits before a space, a country code (E.164), Stockholm's area code, or else
    // three digits.
    [GeneratedRegex(
        "^([0-9]{2,5} |00([17]|2[07]|3[0-469]|4[013-9]|5[1-8]|6[0-6]|8[1246]|9[0-58]|[0-9]{3})|08|[0-9]{1,3})"
    )]
    private static partial Regex Code();
}
