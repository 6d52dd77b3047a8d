using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

/// <summary>What the audit log is told about a list or about statistics.</summary>
/// <param name="format">Null for a page.</param>
internal sealed class SelectionRecord(Scope scope, string? format, object detail)
{
    public string Round => scope.Round;

    public IReadOnlyList<string>? Departments => scope.Departments;

    public IReadOnlyList<string>? Offerings => scope.Offerings;

    public string? Format => format;

    public object Detail => detail;
}
