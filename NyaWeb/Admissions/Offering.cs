using Microsoft.Data.Sqlite;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

internal sealed record Offering(
    string Round,
    string Code,
    string University,
    string Department,
    string Name,
    double? Credits,
    int? Places
)
{
    public const string Columns = "o.round, o.code, o.university, o.department, o.name, o.credits, o.places";

    public static Offering Read(SqliteDataReader row, int first = 0) =>
        new(
            row.GetString(first),
            row.GetString(first + 1),
            row.GetString(first + 2),
            row.GetString(first + 3),
            row.GetString(first + 4),
            row.NumberOrNull(first + 5),
            row.IntOrNull(first + 6)
        );
}
