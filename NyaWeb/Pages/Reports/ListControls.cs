using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Pages.Urls;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Reports;

/// <summary>The filters under "More filters", in the user's language.</summary>
internal sealed class ListControls(IStringLocalizer<Texts> T, Wording words)
{
    /// <param name="groups">The selection groups that the round has.</param>
    public ListControl[] For(ListFilter filter, IEnumerable<string> groups)
    {
        (string, string)[] yesAndNo = [("yes", T["Yes"]), ("no", T["No"])];
        ListControl Question(string parameter, string label, bool? chosen) =>
            new(parameter, label, chosen is { } isYes ? (isYes ? "yes" : "no") : null, yesAndNo);

        // A group that is asked for is offered even if nobody is in it, so that the control shows what the list is.
        var offered = groups.Append(filter.Group).OfType<string>().Distinct();
        return
        [
            OneOf<Status>("result", T["Result"], filter.Result, words.Result),
            OneOf<Answer>("answer", T["Answer"], filter.Answer, words.Describe),
            OneOf<ChangeKind>("change", T["Last change"], filter.Change, words.Describe),
            Question("eligible", T["Eligible?"], filter.Eligible),
            Question("first", T["First choice?"], filter.FirstChoice),
            Question("late", T["Late application"], filter.Late),
            new("group", T["Selection group"], filter.Group, [.. offered.Select(group => (group, group))]),
        ];
    }

    private static ListControl OneOf<TChoice>(
        string parameter,
        string label,
        TChoice? chosen,
        Func<TChoice, string> text
    )
        where TChoice : struct, Enum =>
        new(
            parameter,
            label,
            chosen is { } choice ? Links.Name(choice) : null,
            Array.ConvertAll(Enum.GetValues<TChoice>(), option => (Links.Name(option), text(option)))
        );
}
