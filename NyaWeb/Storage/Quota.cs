namespace NyaWeb.Storage;

/// <summary>A bound on records that anyone can make us store. A new record beyond it pushes out the oldest.</summary>
internal sealed record Quota(string Name, int MaxRecords);
