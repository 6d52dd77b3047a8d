namespace NyaWeb.Admissions.Building;

/// <summary>The refusals that the operator has overridden with the flags of <c>import</c> and <c>snapshot install</c>.</summary>
/// <param name="Force">Much may be lost, or the export may have been rolled back.</param>
/// <param name="AllowUnprotect">Many protections may be lifted, or any by CSV files that are older than the node's data.</param>
internal readonly record struct Overrides(bool Force = false, bool AllowUnprotect = false);
