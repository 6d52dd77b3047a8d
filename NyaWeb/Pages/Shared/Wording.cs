using Microsoft.Extensions.Localization;
using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Shared;

/// <summary>The domain's values in the user's language.</summary>
internal sealed class Wording(IStringLocalizer<Texts> T)
{
    private static readonly TimeZoneInfo Sweden = TimeZoneInfo.TryFindSystemTimeZoneById(
        "Europe/Stockholm",
        out var zone
    )
        ? zone
        : TimeZoneInfo.Utc;

    public static string Time(DateTimeOffset time) =>
        FormattableString.Invariant($"{TimeZoneInfo.ConvertTime(time, Sweden):yyyy-MM-dd HH:mm}");

    public static string Score(double? score) => $"{score:0.00##}";

    public string Role(string role) => role == Roles.Base ? T["Base user"] : T["Department user - reports"];

    public string YesOrNo(bool? value) =>
        value switch
        {
            true => T["Yes"],
            false => T["No"],
            null => "",
        };

    public string Result(Status status) =>
        status switch
        {
            Status.Admitted => T["Offered a place"],
            Status.Conditional => T["Conditionally admitted"],
            Status.Reserve => T["Reserve"],
            Status.Declined => T["Declined"],
            Status.Struck => T["Struck off"],
            _ => T["Not yet decided"],
        };

    public string List(ListKind kind) =>
        kind switch
        {
            ListKind.Admitted => T["Admitted"],
            ListKind.Reserves => T["Reserves"],
            _ => T["Applicants"],
        };

    public string Reason(string? reason) =>
        reason switch
        {
            null => T["The value counts."],
            Reasons.WrongApplication => T[
                "This is the directory's internal form. The identity provider must send it with the application nya-dw."
            ],
            Reasons.UnknownRole => T["NyaWeb knows only the roles base and department, so the whole value is ignored."],
            Reasons.MissingUniversity => T["The value names no university. It must have o= and the university's code."],
            Reasons.UnknownUniversity => T["There is no university with that code in NyA."],
            Reasons.IssuerNotTrusted => T["Your identity provider may not give rights for that university."],
            Reasons.UnknownScope => T["The value has a limit that NyaWeb does not know and so cannot enforce."],
            Reasons.UnknownDepartment => T[
                "The role counts, but the university has no department with that id in NyA."
            ],
            Reasons.OtherUniversity => T["The value is for another university, and only one counts at a time."],
            _ => T["The value cannot be read. It must be one URN for one university, without spaces."],
        };
}
