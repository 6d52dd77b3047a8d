using Microsoft.Data.Sqlite;
using NyaWeb.Access;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Snapshots;

/// <summary>The small part of a snapshot that sign-in and every page need.</summary>
/// <param name="Imported">Null when there is no readable snapshot.</param>
internal sealed record Catalog(
    Organisations Organisations,
    IReadOnlyList<Round> Rounds,
    DateTimeOffset? Imported,
    bool IsDemo
)
{
    /// <summary>The same for the same data, wherever it was imported. Null until a snapshot of format 1 has been migrated.</summary>
    public string? Id { get; init; }

    /// <summary>
    /// When the export's files were last written, and never later than the import. Formats 1 and 2 know only the
    /// time of the import. Null when there is no readable snapshot.
    /// </summary>
    public DateTimeOffset? DataDate { get; init; }

    /// <summary>The Swedish day of <see cref="DataDate"/>, which a snapshot that is being read always has.</summary>
    public DateOnly DataDay => SwedishTime.DayOf(DataDate!.Value);

    /// <summary>The codes of the rounds that are still running: no later round of the same kind has had its selection.</summary>
    public IReadOnlyList<string> Running { get; init; } = [];

    /// <summary>The date of the data from which on every change is known.</summary>
    public DateTimeOffset HistoryBegins { get; init; }

    /// <summary>The Swedish day on which the history begins, and then that of each import with new data.</summary>
    public IReadOnlyList<DateOnly> HistoryDays { get; init; } = [];

    /// <summary>The day on which the latest import's changes are listed. Wrong file dates can put it after the data's.</summary>
    public DateOnly LatestDay => HistoryDays[^1] > DataDay ? HistoryDays[^1] : DataDay;

    /// <summary>
    /// Changes when the data does. Nodes that have imported the same export agree on it, so a page may be sent to any of
    /// them. It leaves out the history, which differs for good once a node has missed a night.
    /// </summary>
    public string Edition => HiddenByOperator.Count == 0 ? Id ?? "none" : SnapshotId.Derived(Id!, HiddenByOperator);

    /// <summary>The ids of those whom the data names, but <c>NyaWeb protect</c> hides. They do not change <see cref="Id"/>.</summary>
    public IReadOnlyList<string> HiddenByOperator { get; init; } = [];

    /// <summary>Whether any import has been compared with an earlier one.</summary>
    public bool HasHistory => HistoryDays.Count > 1;

    /// <summary>Random for each file that is built. Two files can have the same <see cref="Id"/> and still differ.</summary>
    public string? Build { get; init; }

    /// <summary>Null after a first import, and in formats 1 and 2.</summary>
    public Predecessor? Before { get; init; }

    /// <summary>The version of the snapshot's format.</summary>
    public int Format { get; init; } = SnapshotSchema.Version;

    public bool NeedsMigration => Format < SnapshotSchema.Version;

    public ProtectionSource ProtectionSource { get; init; } = new(null, default);

    /// <summary>Null for an export.</summary>
    public ReportOrigin? Reports { get; init; }

    /// <summary>A report has no merits or documents, and may lack other things that the applicants have given NyA.</summary>
    public bool IsFromReports => Reports is not null;

    /// <summary>Applicants with a higher key are protected.</summary>
    public int LastNamed { get; init; }
    public static Catalog Empty { get; } = new(new Organisations([], []), [], Imported: null, IsDemo: false);

    /// <summary>Whether it is not known how the applications were before that day.</summary>
    public bool IsBeforeTheHistory(DateOnly day) => day <= HistoryDays[0];

    public Round? FindRound(string code) =>
        Rounds.FirstOrDefault(round => round.Code.Equals(code, StringComparison.OrdinalIgnoreCase));

    /// <summary>What pasted values are judged against, on the page and by the command alike.</summary>
    public Organisations OrganisationsFor(IEnumerable<string> values) =>
        Imported is null ? Organisations.Assumed(values) : Organisations;

    /// <exception cref="InvalidDataException">A row or a value that every snapshot has is missing.</exception>
    public static Catalog Read(SqliteConnection db)
    {
        try
        {
            return ReadTables(db);
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException or KeyNotFoundException)
        {
            throw new InvalidDataException(e.Message, e);
        }
    }

    private static Catalog ReadTables(SqliteConnection db)
    {
        var universities = db.Query(
            "SELECT code, name_sv, name_en FROM universities ORDER BY code",
            row => new University(row.Text(), row.Text(), row.Text())
        );
        var departments = db.Query("SELECT university, id, name FROM departments ORDER BY id", row => new Department(
            row.Text(),
            row.Text(),
            row.Text()
        ));
        var rounds = db.Query("SELECT code, name, stage FROM rounds ORDER BY key", row => new Round(
            row.Text(),
            row.Text(),
            row.TextOrNull()
        ));
        var organisations = new Organisations([.. universities], [.. departments]);
        var inOrder = Round.InOrder([.. rounds]);
        var catalog = db.Query("SELECT * FROM about", about => Read(about, organisations, inOrder)).Single();
        var hidden = $"SELECT id FROM applicants WHERE key > ?1 AND protected = {SnapshotSchema.HiddenByOperator}";
        var dates = db.Query("SELECT date FROM history_dates ORDER BY key", row =>
            DateTimeOffset.FromUnixTimeMilliseconds(row.Long())
        );
        return catalog with
        {
            Format = SnapshotFile.FormatOf(db),
            Running = RunningOf(inOrder, db),
            HiddenByOperator = db.Texts(hidden, catalog.LastNamed),
            HistoryBegins = dates[0],
            HistoryDays = dates.ConvertAll(SwedishTime.DayOf),
        };
    }

    private static List<string> RunningOf(IReadOnlyList<Round> rounds, SqliteConnection db)
    {
        // The places and queues in each round. A few early results in a new round are no selection.
        var selected = db.Query("SELECT code, coalesce(selected, 0) FROM rounds", row => (row.Text(), row.Long()))
            .ToDictionary();
        bool IsRunning(Round round, int position) =>
            !rounds
                .Skip(position + 1)
                .Any(later => later.Kind == round.Kind && 10 * selected[later.Code] > selected[round.Code]);

        return [.. rounds.Where(IsRunning).Select(round => round.Code)];
    }

    private static Catalog Read(SqlRow row, Organisations organisations, IReadOnlyList<Round> rounds)
    {
        var about = row.Columns().ToDictionary();
        string? Text(string column) => (string?)about[column];
        long Number(string column) => (long)about[column]!;
        DateTimeOffset Date(string column) => DateTimeOffset.FromUnixTimeMilliseconds(Number(column));

        var imported = DateTimeOffset.FromUnixTimeSeconds(Number("imported"));
        var beforeId = Text("before_id");
        var idKey = Text("id_key");
        return new Catalog(organisations, rounds, imported, IsDemo: Number("demo") == 1)
        {
            Id = Text("id"),
            LastNamed = (int)Number("last_named"),
            DataDate = Date("data_date"),
            ProtectionSource = new(
                Text("applicants_id"),
                Date("applicants_date"),
                Number("applicants_date_assumed") == 1
            )
            {
                ProtectsUpTo = Date("protects_up_to"),
            },
            Reports = idKey is null ? null : new(idKey, Number("has_protection_column") == 1),
            Build = Text("build"),
            Before = beforeId is null ? null : new(beforeId, Date("before_data_date"), Number("before_traced") == 1),
        };
    }
}
