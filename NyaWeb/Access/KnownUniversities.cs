using System.Globalization;
using CsvHelper;

namespace NyaWeb.Access;

/// <summary>The Swedish universities in <c>universities.csv</c>, with the SAML scopes that they are known by.</summary>
internal static class KnownUniversities
{
    private static readonly List<string[]> Rows = Read();

    public static IReadOnlyList<University> All { get; } =
    [.. Rows.Select(row => new University(row[0], row[1], row[2]))];

    public static IReadOnlyDictionary<string, IReadOnlyList<string>> Scopes { get; } =
        Rows.ToDictionary(
            row => row[0],
            IReadOnlyList<string> (row) => row[3].Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

    private static List<string[]> Read()
    {
        using var text = new StreamReader(
            typeof(KnownUniversities).Assembly.GetManifestResourceStream("universities.csv")!
        );
        using var parser = new CsvParser(text, CultureInfo.InvariantCulture);
        List<string[]> rows = [];
        while (parser.Read())
        {
            rows.Add(parser.Record!);
        }

        return rows[1..];
    }
}
