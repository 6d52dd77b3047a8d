namespace NyaWeb.Admissions.Snapshots;

/// <summary>The snapshot that another was compared with when it was built.</summary>
/// <param name="IsSearched">Whether every protected applicant could be looked for in it, by identity number or by id.</param>
internal sealed record Predecessor(string Id, DateTimeOffset DataDate, bool IsSearched);
