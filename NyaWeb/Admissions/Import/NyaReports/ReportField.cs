namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Something that is read from a report. No other column is stored.</summary>
/// <param name="Name">As <c>columns.csv</c> calls it.</param>
/// <param name="Headings">The usual ones, the preferred one first.</param>
internal sealed record ReportField(string Name, string[] Headings, bool IsRequired = false, bool IsPersonal = false);
