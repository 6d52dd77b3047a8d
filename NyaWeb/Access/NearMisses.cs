using System.Text.RegularExpressions;

namespace NyaWeb.Access;

/// <summary>Values that are plainly meant for NyA, though they do not begin as its values do.</summary>
internal static partial class NearMisses
{
    /// <summary>Null for a value that begins rightly, or that is another service's.</summary>
    public static Verdict? Judge(string value) =>
        value.Length <= Gmai.MaxLength && Gmai.Parse(value) is null && Beginning().IsMatch(Gmai.Fold(value))
            ? Verdict.Refused(value, Reasons.WrongPrefix)
            : null;

    public static string WithRightPrefix(string value) => Beginning().Replace(Gmai.Fold(value), Gmai.Prefix);

    // Something of the namespace, and then the application with or without a slip in it.
    [GeneratedRegex(@"^(?=.{0,30}(swa|gmai))[^=]{0,40}?[:./ ](nya|nay)([^:=]?(dw|wd|d|w))? ?[:;]")]
    private static partial Regex Beginning();
}
