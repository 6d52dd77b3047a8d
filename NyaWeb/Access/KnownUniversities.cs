using System.Globalization;
using CsvHelper;

namespace NyaWeb.Access;

/// <summary>The Swedish universities in <c>universities.csv</c>, with the SAML scopes that they are known by.</summary>
internal static class KnownUniversities
{
    private static readonly List<Row> Rows = Read();

    public static IReadOnlyList<University> All { get; } = [.. Rows.Select(row => row.University)];

    public static IReadOnlyDictionary<string, IReadOnlyList<string>> Scopes { get; } =
        Rows.ToDictionary(row => row.University.Code, row => row.Scopes);

    private static List<Row> Read()
    {
        using var text = new StreamReader(
            typeof(KnownUniversities).Assembly.GetManifestResourceStream("universities.csv")!
        );
        using var csv = new CsvParser(text, CultureInfo.InvariantCulture);
        csv.Read();
        var header = csv.Record!;
        string Cell(string column) => csv[Array.IndexOf(header, column)];

        List<Row> rows = [];
        while (csv.Read())
        {
            var university = new University(Cell("code"), Cell("name_sv"), Cell("name_en"));
            rows.Add(new Row(university, Cell("scopes").Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        }

        return rows;
    }

    private sealed record Row(University University, IReadOnlyList<string> Scopes);
}
