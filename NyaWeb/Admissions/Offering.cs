using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <param name="Code">Unique within its round. In another round, the same code may belong to another course.</param>
/// <param name="Places">How many students are planned for.</param>
/// <param name="Intake">How many offers are made, which is more, since some decline.</param>
/// <param name="Course">The code of the course or programme, which lasts from year to year.</param>
/// <param name="Variant">What tells one course's offerings apart, such as a town or a pace of study.</param>
internal sealed record Offering(
    int Key,
    string Round,
    string Code,
    string University,
    string Department,
    string Name,
    double? Credits,
    int? Places,
    int? Intake,
    string? Course,
    string? Variant
)
{
    /// <summary>As places or as intake, it means that everyone who is eligible is admitted.</summary>
    public const int NoLimit = 9999;

    public const string Columns =
        "o.key, o.round, o.code, o.university, o.department, o.name, o.credits, o.places, o.intake, o.course, o.variant";

    /// <summary>The places that applicants compete for. Null if there are none, or no limit, or the export does not say.</summary>
    public int? LimitedPlaces => Places is > 0 and not NoLimit ? Places : null;

    public bool AdmitsEveryone => (Intake ?? Places) == NoLimit;

    public string FullName => FullNameOf(Name, Variant);

    public static string FullNameOf(string name, string? variant) => variant is null ? name : $"{name} – {variant}";

    /// <summary>Reads <see cref="Columns"/>.</summary>
    public static Offering Read(SqlRow row) =>
        new(
            row.Int(),
            row.Text(),
            row.Text(),
            row.Text(),
            row.Text(),
            row.Text(),
            row.NumberOrNull(),
            row.IntOrNull(),
            row.IntOrNull(),
            row.TextOrNull(),
            row.TextOrNull()
        );
}
