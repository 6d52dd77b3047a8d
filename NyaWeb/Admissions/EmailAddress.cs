using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions;

/// <summary>Decides which addresses go into address lists. A mail server refuses a whole message for one faulty address.</summary>
internal static partial class EmailAddress
{
    private const string Word = @"[\p{L}\p{M}\p{Nd}!#$%&'*+/=?^_`{|}~-]+";
    private const string TwoLetters = @"\p{L}{2}";
    private const string Label = @"(?>[\p{L}\p{M}\p{Nd}]+(-+[\p{L}\p{M}\p{Nd}]+)*)";

    /// <summary>The address without a prefix such as <c>mailto:</c>. Null if the text is not one usable address.</summary>
    public static string? Usable(string text)
    {
        var address = Address().Match(text).Groups["address"];
        if (!address.Success)
        {
            return null;
        }

        return Ascii.IsValid(address.Value) ? address.Value : address.Value.Normalize();
    }

    // RFC 5321's dot-string and domain, with the letters of all alphabets (RFC 6531). A top-level domain begins with 2 letters.
    [GeneratedRegex(
        $@"^((?i:mailto|smtp): ?)?(?<address>{Word}(\.{Word})*@({Label}\.)+(?={TwoLetters}){Label})\z",
        RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant
    )]
    private static partial Regex Address();
}
