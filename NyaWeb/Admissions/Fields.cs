using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions;

/// <summary>
/// The columns of an export that are stored just as they are read. The CSV format, the snapshot's tables, the import,
/// the migrations and the protection of applicants all follow from these rows. A new field goes last in its table.
/// </summary>
internal static class Fields
{
    public static FieldList OfRounds { get; } =
        new(new Field("stage", "TEXT", Since: 2, (row, name) => row.Text(name)));

    public static FieldList OfOfferings { get; } =
        new(
            new Field("intake", "INTEGER", Since: 2, (row, name) => row.Whole(name, least: 0)),
            new Field("course", "TEXT", Since: 4, (row, name) => row.Code(name, required: false)),
            new Field("variant", "TEXT", Since: 4, (row, name) => row.TextUnlessDash(name))
        );

    /// <summary>None of these is stored for a protected applicant.</summary>
    public static FieldList OfApplicants { get; } = new(new Field("phone", "TEXT", Since: 1, Cells.Phone));

    /// <summary>Each must be the same in all of an application's selection groups.</summary>
    public static FieldList OfApplications { get; } =
        new(
            new Field("answer", "INTEGER", Since: 2, (row, name) => row.YesOrNo(name), IsHarmless: true),
            new Field("late", "INTEGER", Since: 2, (row, name) => row.YesOrNo(name), IsHarmless: true)
        );
}
