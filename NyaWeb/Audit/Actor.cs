namespace NyaWeb.Audit;

/// <summary>Who did the thing that an audit record describes. Unknown parts are null.</summary>
internal sealed record Actor(string? UserId, string? IdentityProvider, string? University)
{
    /// <summary>Whoever runs a command. They have not signed in, so only their account on the machine can be recorded.</summary>
    public static Actor Operator { get; } = new(null, null, null);
}
