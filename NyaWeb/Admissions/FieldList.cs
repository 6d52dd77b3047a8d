using NyaWeb.Admissions.Csv;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <param name="Name">In the CSV file and in the snapshot.</param>
/// <param name="Type">SQLite's.</param>
/// <param name="Since">The first snapshot format that has it.</param>
/// <param name="Read">Reads the named cell of a row.</param>
/// <param name="IsHarmless">For an application's field: it cannot say who someone is, so it is kept for the protected too.</param>
internal sealed record Field(
    string Name,
    string Type,
    int Since,
    Func<CsvTable, string, object?> Read,
    bool IsHarmless = false
);

/// <summary>One table's <see cref="Fields"/>.</summary>
internal sealed class FieldList(params Field[] fields)
{
    public IReadOnlyList<Field> All => fields;

    public string[] Names { get; } = [.. fields.Select(one => one.Name)];

    /// <summary>Those that came after the first format. An export need not have them.</summary>
    public string[] Optional { get; } = [.. fields.Where(one => one.Since > 1).Select(one => one.Name)];

    public string[] Personal { get; } = [.. fields.Where(one => !one.IsHarmless).Select(one => one.Name)];

    /// <summary>For a CREATE TABLE.</summary>
    public string Definitions => string.Join(", ", fields.Select(one => $"{one.Name} {one.Type}"));

    /// <summary>For an INSERT or a SELECT.</summary>
    public string Columns => string.Join(", ", Names);

    /// <summary>Adds a row's values to a statement that ends with <see cref="Columns"/>, and executes it.</summary>
    public void Insert(Statement table, CsvTable row, bool isProtected = false)
    {
        // A protected applicant's cell is not even read, since an error about it could quote it.
        foreach (var one in fields)
        {
            table.AddAny(isProtected && !one.IsHarmless ? null : one.Read(row, one.Name));
        }

        table.Execute();
    }
}
