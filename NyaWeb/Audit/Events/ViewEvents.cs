using System.Text.Json.Serialization;

namespace NyaWeb.Audit.Events;

internal sealed record ApplicantViewed(string Applicant) : ApplicantsEvent(Name)
{
    public const string Name = "view-applicant";

    public override IEnumerable<string> Named() => [Applicant];
}

internal sealed record DocumentViewed(string Applicant, long Document) : ApplicantsEvent(Name)
{
    public const string Name = "view-document";

    public override IEnumerable<string> Named() => [Applicant];
}

/// <param name="Kind">The kind of search, never its text.</param>
/// <param name="Applicants">Those on the page.</param>
internal sealed record Searched(string Kind, [property: NamesOthers] IReadOnlyList<string>? Applicants)
    : ApplicantsEvent(Name)
{
    public const string Name = "search";

    /// <summary>Everyone who was counted, if they did not fit on the page.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ListedApplicants? Detail { get; init; }

    public override IEnumerable<string> Named() => [.. Applicants ?? [], .. Detail?.Applicants ?? []];

    public override IEnumerable<string?> ListFiles() => [Detail?.ApplicantList];

    public override ListedApplicants OnScreen() => new() { Applicants = Applicants };
}

/// <param name="Departments">Null for all of them.</param>
/// <param name="Offerings">Null for all of them.</param>
/// <param name="Format">Null for a page.</param>
internal sealed record ListShown(
    string Round,
    IReadOnlyList<string>? Departments,
    IReadOnlyList<string>? Offerings,
    string? Format,
    ListDetail? Detail
) : ApplicantsEvent(Format is null ? AsPage : AsExport)
{
    public const string AsPage = "view-list";
    public const string AsExport = "export-list";

    public override IEnumerable<string> Named() => Detail?.Applicants ?? [];

    public override IEnumerable<string?> ListFiles() => [Detail?.ApplicantList, Detail?.Shown?.ApplicantList];

    /// <summary>Earlier releases did not say which of a search's matches were in the rows.</summary>
    public override ListedApplicants? OnScreen() => Detail?.Search is null ? Detail : Detail.Shown;
}

/// <param name="Search">The kind of search within the list, never its text.</param>
internal sealed record ListDetail(
    string Kind,
    string View,
    int Rows,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Search
) : ListedApplicants
{
    public const string Paged = "Paged";

    /// <summary>With a search, the record also has those who were only counted. This then has those in the rows.</summary>
    [NamesOthers]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ListedApplicants? Shown { get; init; }

    public ListDetail Of(ListedApplicants listed) =>
        this with
        {
            People = listed.People,
            Applicants = listed.Applicants,
            ApplicantList = listed.ApplicantList,
        };
}

/// <inheritdoc cref="ListShown"/>
internal sealed record StatisticsShown(
    string Round,
    IReadOnlyList<string>? Departments,
    IReadOnlyList<string>? Offerings,
    string? Format,
    StatisticsDetail Detail
) : AuditEvent(Format is null ? "view-statistics" : AsExport)
{
    public const string AsExport = "export-statistics";
}

[JsonDerivedType(typeof(StatisticsPageDetail))]
[JsonDerivedType(typeof(StartPageDetail))]
internal abstract record StatisticsDetail;

/// <param name="Compared">The code of the other round, if any.</param>
internal sealed record StatisticsPageDetail(string? Compared) : StatisticsDetail;

internal sealed record StartPageDetail(bool StartPage = true) : StatisticsDetail;
