namespace NyaWeb.Storage;

/// <summary>The keys that all nodes on one store must have in common.</summary>
/// <param name="Setting">What to blame when they differ.</param>
internal sealed record NodeKeys(string Setting, IReadOnlySet<string> Fingerprints);
