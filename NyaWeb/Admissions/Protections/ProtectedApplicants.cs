using System.Text.Json;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Protections;

/// <summary>
/// The protected applicants of the export that is being read. Their identity numbers are known only during the
/// import, so this is when they are looked for in the snapshot that a rollback would go back to.
/// </summary>
internal sealed class ProtectedApplicants(DateOnly today)
{
    private readonly HashSet<int?> _lines = [];
    private readonly List<string> _idsWithoutNumber = [];

    /// <summary>Their identity numbers, each with its CSV line.</summary>
    public Dictionary<string, int> Numbers { get; } = [];

    public bool IsOn(int? line) => _lines.Contains(line);

    /// <param name="number">It may well be masked, or a placeholder.</param>
    public void Add(int line, string? id, IdentityNumber? number)
    {
        _lines.Add(line);
        var isReal =
            number is { HasRightCheckDigit: true } whole
            && IdentityNumber.CanBeAPersons(whole.Twelve(today.Year), today);
        if (!isReal && id is not null)
        {
            _idsWithoutNumber.Add(id);
        }

        // A number without a century is searched for in both centuries.
        if (number is { } written)
        {
            Numbers.TryAdd(written.Twelve(today.Year), line);
            Numbers.TryAdd((written with { IsOverHundred = true }).Twelve(today.Year), line);
        }
    }

    /// <summary>Stores in the draft the ids under which an earlier snapshot names them.</summary>
    /// <returns>Null if there is no such snapshot, or it cannot be read.</returns>
    public Predecessor? FindAliasesIn(string earlierPath, SqliteConnection draft)
    {
        var found = SnapshotFile.ReadOrNull(earlierPath, LookIn);
        draft.Execute(
            "INSERT INTO main.protected_aliases (id) SELECT value FROM json_each(?1)",
            JsonSerializer.Serialize(found?.Aliases ?? [])
        );

        // The earlier snapshot has no number for those whom the operator hid. Any of them who has left may be one of these.
        draft.Execute(
            "INSERT INTO main.protected_aliases (id) SELECT value FROM json_each(?1) WHERE value NOT IN (SELECT id FROM main.applicants)",
            JsonSerializer.Serialize(found?.HiddenByOperator ?? [])
        );
        return found?.Predecessor;
    }

    private Finding LookIn(SqliteConnection earlier)
    {
        const string Named = "SELECT id FROM applicants WHERE identity_number IN (SELECT value FROM json_each(?1))";
        var catalog = SnapshotId.CatalogWithIds(earlier);
        var isSearched = SnapshotFile.HasAll(earlier, _idsWithoutNumber);
        var aliases = earlier.Texts(Named, JsonSerializer.Serialize(Numbers.Keys));
        return new(
            new Predecessor(catalog.Id!, catalog.DataDate!.Value, isSearched),
            aliases,
            catalog.HiddenByOperator
        );
    }

    private sealed record Finding(
        Predecessor Predecessor,
        List<string> Aliases,
        IReadOnlyList<string> HiddenByOperator
    );
}
