namespace NyaWeb.Pages.Entitlements;

/// <param name="IsNotOffered">It names a role that exists, but not here.</param>
internal sealed record JudgedValue(string Value, string? Reason, bool IsNotOffered, IReadOnlyList<string> Corrections);
