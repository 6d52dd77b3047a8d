namespace NyaWeb.Access;

/// <summary>What one value gives.</summary>
internal sealed record Grant(string Role, string University, IReadOnlyList<string> Departments);
