using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads universities, departments, rounds and offerings. Their codes match in any case and are stored as they were defined.</summary>
internal sealed class CatalogImport(SqliteConnection db)
{
    private readonly Codes _universities = new(ImportFormat.Universities);
    private readonly Codes _departments = new(ImportFormat.Departments);
    private readonly Codes _rounds = new(ImportFormat.Rounds);
    private readonly KeyIndex _offerings = new(ImportFormat.Offerings, ignoreCase: true);

    public void Read(ImportTables tables, ImportErrors errors)
    {
        var universities = tables[ImportFormat.Universities];
        Universities(universities);
        if (universities.RowsRead == 0)
        {
            errors.Add(universities.File.Name, null, null, "it has no rows, so nobody could sign in with any rights.");
        }

        Departments(tables[ImportFormat.Departments]);
        Rounds(tables[ImportFormat.Rounds]);
        Offerings(tables[ImportFormat.Offerings]);
    }

    /// <summary>The key of the offering that an application's row names.</summary>
    public int? FindOffering(CsvTable row) => _offerings.Find(row, "offering", _rounds.Find(row, "round"));

    private void Universities(CsvTable row)
    {
        using var table = Statement.Inserting(db, "universities", "key, code, name_sv, name_en");
        while (row.Read())
        {
            var code = _universities.Define(row, "code", row.Code("code")?.ToUpperInvariant());
            table
                .Add(row.Line)
                .Add(code)
                .Add(row.Text("name_sv", required: true))
                .Add(row.Text("name_en") ?? "")
                .Execute();
        }
    }

    private void Departments(CsvTable row)
    {
        using var table = Statement.Inserting(db, "departments", "key, university, id, name");
        while (row.Read())
        {
            var university = _universities.Find(row, "university");
            var id = _departments.Define(row, "id", row.Code("id"), university ?? row["university"]);
            table.Add(row.Line).Add(university).Add(id).Add(row.Text("name", required: true)).Execute();
        }
    }

    private void Rounds(CsvTable row)
    {
        using var table = Statement.Inserting(db, "rounds", $"key, code, name, {Fields.OfRounds.Columns}");
        while (row.Read())
        {
            table
                .Add(row.Line)
                .Add(_rounds.Define(row, "code", row.Code("code")))
                .Add(row.Text("name", required: true));
            Fields.OfRounds.Insert(table, row);
        }
    }

    private void Offerings(CsvTable row)
    {
        const string Columns = "key, round, code, university, department, name, name_order, credits, places";
        using var table = Statement.Inserting(db, "offerings", $"{Columns}, {Fields.OfOfferings.Columns}");
        while (row.Read())
        {
            var round = _rounds.Find(row, "round");
            var code = row.Code("code");
            var university = _universities.Find(row, "university");
            _offerings.Define(row, "code", code, round ?? row["round"]);
            table
                .Add(row.Line)
                .Add(round)
                .Add(code)
                .Add(university)
                .Add(_departments.Find(row, "department", university));
            var name = row.Text("name", required: true);
            table
                .Add(name)
                .Add(Names.SortKey(name ?? ""))
                .Add(row.Number("credits", isSmall: true))
                .Add(row.Whole("places", least: 0));
            Fields.OfOfferings.Insert(table, row);
        }
    }

    private sealed class Codes(CsvFile file)
    {
        private readonly KeyIndex _index = new(file, ignoreCase: true);
        private readonly Dictionary<int, string?> _byLine = [];

        public string? Define(CsvTable row, string column, string? code, string within = "")
        {
            _index.Define(row, column, code, within);
            return _byLine[row.Line] = code;
        }

        public string? Find(CsvTable row, string column, string? within = "") =>
            _index.Find(row, column, within) is { } line ? _byLine[line] : null;
    }
}
