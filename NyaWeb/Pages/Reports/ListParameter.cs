using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

/// <summary>How the form shows a parameter.</summary>
internal enum Control
{
    None,
    Date,
    Menu,
}

/// <summary>One filter of a list: its name in an address, how it is read and written, and its control and tag.</summary>
/// <param name="Read">Sets the filter's field from the request.</param>
/// <param name="ValueIn">The field as an address spells it. Null if it does not narrow the list.</param>
internal sealed record ListParameter(
    string Name,
    string Label,
    Control Control,
    Func<HttpRequest, ListFilter, ListFilter> Read,
    Func<ListFilter, string?> ValueIn
)
{
    /// <summary>What a menu offers, besides "All".</summary>
    public IReadOnlyList<(string Value, string Text)> Options { get; init; } = [];

    /// <summary>The value in the user's words, for a tag.</summary>
    public string? TextIn(ListFilter filter)
    {
        var value = ValueIn(filter);
        return Options.FirstOrDefault(option => option.Value == value).Text ?? value;
    }
}
