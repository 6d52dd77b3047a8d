using NyaWeb.Admissions.Reports;

namespace NyaWeb.Pages.Reports;

/// <summary>What the audit log is told about a list or about statistics.</summary>
/// <param name="format">Null for a page.</param>
internal sealed class ReportRecord(OfferingSet offeringSet, string? format, object detail)
{
    public string Round => offeringSet.Round;

    public IReadOnlyList<string>? Departments => offeringSet.Departments;

    public IReadOnlyList<string>? Offerings => offeringSet.Offerings;

    public string? Format => format;

    public object Detail => detail;
}
