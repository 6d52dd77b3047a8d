using Microsoft.AspNetCore.Html;
using Microsoft.Extensions.Localization;
using NyaWeb.Admissions;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Reports;
using NyaWeb.Admissions.Search;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Urls;
using NyaWeb.Resources;

namespace NyaWeb.Pages.Shared;

/// <summary>The domain's values in the user's language.</summary>
internal sealed class Wording(IStringLocalizer<Texts> T, DataAge age)
{
    public static string Time(DateTimeOffset time) =>
        FormattableString.Invariant($"{SwedishTime.Of(time):yyyy-MM-dd HH:mm}");

    public static string Day(DateOnly day) => $"{day:O}";

    public static string Score(double? score) => $"{score:0.00##}";

    /// <summary>A share as a rounded percentage. A small fall gives 0, and never −0.</summary>
    public static double Percent(double share, int decimals)
    {
        var rounded = (100 * share).Rounded(decimals);
        return rounded == 0 ? 0 : rounded;
    }

    /// <summary>Such as "88%".</summary>
    public static string Share(double? share) => $"{share?.Rounded(2):P0}";

    /// <summary>With one decimal.</summary>
    public static string Ratio(double? ratio) => $"{ratio?.Rounded(1):N1}";

    /// <summary>Such as "+12%", "−3%" or "0%".</summary>
    public static string Change(double? share) =>
        share is null ? "" : $"{(Percent(share.Value, 0) > 0 ? "+" : "")}{Percent(share.Value, 0) / 100:P0}";

    /// <summary>Such as "BI 20.50", or "BI 20.50 · HP 1.05" if the application has no group of its own.</summary>
    public static string Scores(Application application) =>
        application is { SelectionGroup: null, Scores.Count: > 0 }
            ? Scores(application.Scores)
            : $"{application.SelectionGroup} {Score(application.Score)}".Trim();

    public static string Scores(IEnumerable<GroupScore> scores) =>
        string.Join(" · ", scores.Select(one => $"{one.Group}\u00A0{Score(one.Score)}"));

    /// <summary>How old the data is, for the side of a heading.</summary>
    public IHtmlContent DataDate(Catalog catalog)
    {
        if (catalog.DataDate is not { } date)
        {
            return HtmlString.Empty;
        }

        var text = age.DaysOf(catalog) is { } days
            ? T["Data from {0}, {1} days old", Time(date), days]
            : T["Data from {0}", Time(date)];
        return new HtmlContentBuilder().AppendFormat("<p class=\"dated\">{0}</p>", text.Value);
    }

    public string YesOrNo(bool? value) =>
        value switch
        {
            true => T["Yes"],
            false => T["No"],
            null => "",
        };

    /// <summary>The style that a result is shown in. A place or a queue that has been given up gets no colour.</summary>
    public static string Tone(ApplicationState state) =>
        state switch
        {
            { HoldsAPlace: true } => "good",
            { Status: Status.Reserve, HasSaidNo: false } => "waiting",
            _ => "plain",
        };

    public static string Title(Offering offering) => $"{offering.FullName} ({offering.Code})";

    public static string Title(Round round) => round.Stage is null ? round.Name : $"{round.Name} ({round.Stage})";

    public string Result(Status status) =>
        status switch
        {
            Status.Admitted => T["Admitted (of one person)"],
            Status.Conditional => T["Conditionally admitted"],
            Status.Reserve => T["Reserve"],
            Status.Declined => T["Declined"],
            Status.Struck => T["Struck off"],
            _ => T["Not processed"],
        };

    /// <summary>What was imported about an application, or is certain. The reason for a result is never guessed.</summary>
    public IEnumerable<string> Notes(Application application)
    {
        if (application.Reason is { } reason)
        {
            yield return reason;
        }
        else if (application is { Eligible: false, Status: Status.Struck })
        {
            yield return T["Not eligible"];
        }

        if (application.Late == true)
        {
            yield return T["Late application"];
        }
    }

    /// <summary>The answer, or null if it says nothing beside the result.</summary>
    /// <param name="hasAnswers">Whether the export holds answers, so that a missing one means something.</param>
    public string? AnswerOf(ApplicationState state, bool hasAnswers)
    {
        if (state.HasAccepted)
        {
            return T["Has accepted"];
        }

        var isWorthSaying = state switch
        {
            { Status: Status.Declined } or { Answer: Answer.Yes } => false,
            { Answer: Answer.None } => hasAnswers && state.HoldsAPlace,
            _ => true,
        };
        return isWorthSaying ? Describe(state.Answer) : null;
    }

    /// <summary>Where changes are shown, a reserve's yes is worth saying too, since it may be all that has changed.</summary>
    public string? AnswerInAChange(ApplicationState state, bool hasAnswers) =>
        state is { Status: Status.Reserve or Status.Pending, Answer: Answer.Yes }
            ? Describe(Answer.Yes)
            : AnswerOf(state, hasAnswers);

    /// <summary>Such as "Admitted, has accepted". Without an answer, it is the result alone.</summary>
    public string Describe(ApplicationState state) =>
        AnswerInAChange(state, hasAnswers: false) is { } answer
            ? $"{Result(state.Status)}, {answer.ToLowerInvariant()}"
            : Result(state.Status);

    /// <summary>Where an application stands, in a word or two. A place or a queue that has been given up is not shown as one.</summary>
    public (string Tone, string Text) Now(ApplicationState state, int? reserveNumber)
    {
        var status = state.HasSaidNo && state.Status.IsSelected() ? Status.Declined : state.Status;
        return (Tone(state), status == Status.Reserve ? $"{Result(status)} {reserveNumber}".TrimEnd() : Result(status));
    }

    public string Before(Change change) => change.Before is { } state ? Describe(state) : T["New application"];

    public string Describe(Answer answer) =>
        answer switch
        {
            Answer.Yes => T["Has answered yes"],
            Answer.No => T["Has declined"],
            _ => T["Not answered"],
        };

    public string Describe(ChangeKind kind) =>
        kind switch
        {
            ChangeKind.Admitted => T["Newly admitted"],
            ChangeKind.Declined => T["Has declined"],
            ChangeKind.Lost => T["Lost a place"],
            _ => T["Has answered yes"],
        };

    public string Places(int? places) => places == Offering.NoLimit ? T["No limit"] : $"{places:N0}";

    /// <summary>A total that happens to be <see cref="Offering.NoLimit"/> is still a number.</summary>
    public string Places(Figures figures) => figures.HasNoLimit ? T["No limit"] : $"{figures.Places:N0}";

    /// <summary>Such as "Places: 40 · Intake: 55 · Hold a place: 51". It tells whether a reserve should be called.</summary>
    public string PlacesFilled(Figures figures)
    {
        (string Label, string Value)[] parts =
        [
            (T["Places"], Places(figures)),
            (T["Intake"], Places(figures.Intake)),
            (T["Hold a place"], $"{figures.HoldingAPlace:N0}"),
            (T["Have accepted"], $"{figures.AcceptedUnlessAll:N0}"),
            (T["Room for more"], $"{figures.Room:N0}"),
        ];
        return string.Join(" · ", parts.Where(part => part.Value != "").Select(part => $"{part.Label}: {part.Value}"));
    }

    /// <summary>A link to the first number in the text, if it has one.</summary>
    public static IHtmlContent Phone(string? text)
    {
        var html = new HtmlContentBuilder();
        return text is not null && Phones.In(text).FirstOrDefault() is { } number
            ? html.AppendFormat("<a href=\"tel:{0}\">{1}</a>", number, text)
            : html.Append(text);
    }

    /// <summary>Such as "BI 19.75 · HP all admitted".</summary>
    public string CutOffs(IReadOnlyList<LowestScore> groups)
    {
        if (groups.Count > 0 && !groups.Any(group => group.IsCutOff))
        {
            return T["Everyone eligible was admitted"];
        }

        string Describe(LowestScore lowest) =>
            lowest switch
            {
                { Group: "" } => T["Not known"],
                { IsCutOff: false } => $"{lowest.Group}\u00A0{T["all admitted"]}",
                { Score: null } => $"{lowest.Group}\u00A0{T["Not known"].Value.ToLowerInvariant()}",
                _ => $"{lowest.Group}\u00A0{Score(lowest.Score)}",
            };

        return string.Join(" · ", groups.Select(Describe));
    }

    public IHtmlContent Name(ListRow row, string? back) =>
        row.HasLeftTheExport
            ? new HtmlContentBuilder().AppendFormat("<em>{0}</em>", T["No longer in the data from NyA"].Value)
            : Name(row.Person, back);

    /// <summary>A name in a list. It is a link if there is a list to come <paramref name="back"/> to.</summary>
    public IHtmlContent Name(Person? person, string? back)
    {
        var html = new HtmlContentBuilder();
        if (person is null)
        {
            return html.AppendFormat("<em>{0}</em>", T["Protected personal data"].Value);
        }

        return back is null
            ? html.AppendFormat("<span>{0}</span>", person.ListedName)
            : html.AppendFormat("<a href=\"{0}\">{1}</a>", Links.Applicant(person.Id, back), person.ListedName);
    }

    /// <summary>Such as "BI: reserve number 3, score 16.00, lowest admitted 19.75".</summary>
    public string Standing(GroupResult group, ApplicationInGroups all)
    {
        var application = group.Application;
        List<string> parts = [];
        if (application is { Status: Status.Reserve, ReserveNumber: { } number })
        {
            parts.Add(T["reserve number {0}", number]);
        }
        else if (application.Status == Status.Struck && all.Deciding.Status.IsAdmitted())
        {
            parts.Add(T["admitted in another selection group"]);
        }
        else if (all.Groups.Count > 1 && !(application.Status.IsAdmitted() && all.IsAdmittedInSeveral))
        {
            parts.Add(Result(application.Status).ToLowerInvariant());
        }

        if (application is { Score: not null } or { SelectionGroup: null, Scores.Count: > 0 })
        {
            parts.Add(T["score {0}", application.Score is null ? Scores(application) : Score(application.Score)]);
        }

        if (group.CutOff is not null && !application.Offering.AdmitsEveryone)
        {
            parts.Add(T["lowest admitted {0}", Score(group.CutOff)]);
        }

        string?[] halves = [application.SelectionGroup, string.Join(", ", parts)];
        return string.Join(": ", halves.Where(half => !string.IsNullOrEmpty(half)));
    }

    /// <summary>The offerings or the departments that are chosen.</summary>
    public string Title(OfferingChoice choice) =>
        choice switch
        {
            { Offering: { } offering } => Title(offering),
            { Chosen.Count: > 1 and var count } => T["{0} chosen offerings", count],
            { Department: { } department } => $"{department.Id} {department.Name}".TrimEnd(),
            { OfferingSet.Departments: null } => T["All departments"].Value.ToLowerInvariant(),
            { Departments: [var only] } => $"{only.Id} {only.Name}".TrimEnd(),
            _ => T["All my departments"].Value.ToLowerInvariant(),
        };

    public string People(ListKind kind, int count) =>
        (kind, count) switch
        {
            (ListKind.Admitted, 1) => T["1 admitted"],
            (ListKind.Admitted, _) => T["{0} admitted", $"{count:N0}"],
            (ListKind.Reserves, 1) => T["1 reserve"],
            (ListKind.Reserves, _) => T["{0} reserves", $"{count:N0}"],
            (_, 1) => T["1 applicant"],
            _ => T["{0} applicants", $"{count:N0}"],
        };

    public string? Problem(SearchProblem? problem) =>
        problem switch
        {
            SearchProblem.Empty => T["Enter an identity number, a name or an e-mail address."],
            SearchProblem.TooLong => T["Enter at most {0} characters.", SearchText.MaxLength],
            SearchProblem.NotAnIdentityNumber => T[
                "An identity number has 10 or 12 digits, such as YYYYMMDD-NNNN. To search by date of birth, enter a name too."
            ],
            SearchProblem.WrongCheckDigit => T["The check digit does not match. Look for a mistyped digit."],
            SearchProblem.UnknownNumber => T[
                "No applicant has that phone number. If it is an identity number, its check digit does not match."
            ],
            _ => (string?)null,
        };

    /// <summary>What a list is for, as its heading.</summary>
    public string Task(ListQuery list) =>
        (list.Kind, list.Filter) switch
        {
            (_, { Change: { } change }) => Describe(change),
            (ListKind.Applicants, { Since: not null }) => T["Changes"],
            (ListKind.Admitted, { Answer: Answer.None }) => T["Admitted who have not answered"],
            (ListKind.Reserves, { Next: not null }) => T["Next reserves"],
            _ => List(list.Kind),
        };

    public string List(ListKind kind) =>
        kind switch
        {
            ListKind.Admitted => T["Admitted"],
            ListKind.Reserves => T["Reserves"],
            _ => T["Applicants"],
        };
}
