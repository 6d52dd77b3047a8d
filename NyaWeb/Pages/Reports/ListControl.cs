namespace NyaWeb.Pages.Reports;

/// <summary>A filter of a list that is chosen from a few values. The form shows it as a control, and the page as a tag.</summary>
/// <param name="Chosen">The value in force, or null for all.</param>
internal sealed record ListControl(
    string Parameter,
    string Label,
    string? Chosen,
    (string Value, string Text)[] Options
)
{
    public string? ChosenText => Options.FirstOrDefault(option => option.Value == Chosen).Text;
}
