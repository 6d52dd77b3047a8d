using System.Text.RegularExpressions;

namespace NyaWeb.Access;

/// <summary>Recognises values that are clearly meant for NyA, but have the wrong prefix.</summary>
internal static partial class NearMisses
{
    /// <summary>Null if the value has the right prefix, or belongs to another service.</summary>
    public static Verdict? Judge(string value) =>
        value.Length <= Gmai.MaxLength && Gmai.Parse(value) is null && Beginning().IsMatch(Gmai.Fold(value))
            ? Verdict.Refused(value, Reasons.WrongPrefix)
            : null;

    public static string WithRightPrefix(string value) => Beginning().Replace(Gmai.Fold(value), Gmai.Prefix);

    // Matches a part of NyA's namespace, followed by the application's name or a misspelling of it.
    [GeneratedRegex(@"^(?=.{0,30}(swa|gmai))[^=]{0,40}?[:./ ](nya|nay)([^:=]?(dw|wd|d|w))? ?[:;]")]
    private static partial Regex Beginning();
}
