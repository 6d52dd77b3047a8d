namespace NyaWeb.Admissions.Snapshots;

/// <summary>How a snapshot was made from reports. The next import is refused if it differs in a way that does harm.</summary>
/// <param name="IdKey">The fingerprint of the key that made the applicants' ids.</param>
/// <param name="HasProtectionColumn">Whether a column marked protection in the latest report.</param>
internal sealed record ReportOrigin(string IdKey, bool HasProtectionColumn);
