namespace NyaWeb.Access;

/// <summary>One value judged by itself. It has both a grant and a reason when only a department was dropped.</summary>
internal sealed record Verdict(string Value, Grant? Grant, string? Reason)
{
    public static Verdict Refused(string value, string reason) => new(value, null, reason);
}

internal sealed record IgnoredValue(string Value, string Reason);
