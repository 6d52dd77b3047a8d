namespace NyaWeb.Access;

/// <summary>What one value gives.</summary>
internal sealed record Grant(string Role, string University, IReadOnlyList<string> Departments);

/// <summary>One value judged by itself. It has both a grant and a reason when only a department was dropped.</summary>
internal sealed record Verdict(string Value, Grant? Grant, string? Reason);

internal sealed record IgnoredValue(string Value, string Reason);
