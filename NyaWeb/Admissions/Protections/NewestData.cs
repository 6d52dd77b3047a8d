namespace NyaWeb.Admissions.Protections;

/// <summary>What the releases that wrote snapshot format 3 stored in <c>newest.json</c>. It is read only to be migrated.</summary>
/// <param name="Protected">A release that had lost its record wrote null here. That file then counts as damaged.</param>
internal sealed record NewestData(
    int Format,
    DateTimeOffset DataDate,
    IReadOnlyList<string> Protected,
    string? TracedTo,
    IReadOnlyList<string> Aliases,
    string? RolledBack
)
{
    public bool IsWhole() => Format == 1 && Protected.Concat(Aliases).All(id => id is not null);

    public void EnterIn(Ledger ledger)
    {
        ledger.Enter(Aliases, new Protection(DataDate, IsAlias: true));
        ledger.Enter(Protected, new Protection(DataDate, TracedTo));
        ledger.RolledBack = RolledBack;
    }
}
