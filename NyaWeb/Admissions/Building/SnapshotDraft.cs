using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Search;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// A snapshot that is being built. Applicants and their rows are first staged by CSV line, and get their keys once all
/// are read. There is no journal, so a draft that fails is thrown away.
/// </summary>
internal sealed class SnapshotDraft : IDisposable
{
    private static readonly string Staging = $"""
        CREATE TEMP TABLE staged_applicants (
            line INTEGER PRIMARY KEY, id, protected, identity_number, given_name, family_name, name_order, email, faulty_email,
            faulty_number, {Fields.OfApplicants.Columns});
        CREATE TEMP TABLE staged_applications (
            line INTEGER PRIMARY KEY, applicant_line INTEGER, offering INTEGER, selection_group,
            priority, eligible, status, score, scores, reserve_number, reason, reason_in_status, struck_for,
            {Fields.OfApplications.Columns});
        CREATE TEMP TABLE staged_merits (line INTEGER PRIMARY KEY, applicant_line INTEGER, kind, description, value);
        CREATE TEMP TABLE staged_documents (line INTEGER PRIMARY KEY, applicant_line INTEGER, title, received, file INTEGER, old_number);
        CREATE TEMP TABLE applicant_lines (key INTEGER PRIMARY KEY, line INTEGER);
        CREATE TEMP TABLE applicant_keys (line INTEGER PRIMARY KEY, key INTEGER);
        """;

    /// <param name="path">Missing or empty.</param>
    /// <param name="source">A snapshot to copy from, which is then known as <c>source</c>.</param>
    public SnapshotDraft(string path, string? source = null)
    {
        Db = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            Db.Open();
            Db.Execute("PRAGMA journal_mode = OFF; PRAGMA temp.journal_mode = OFF; PRAGMA synchronous = OFF");
            Db.Execute("PRAGMA cache_size = -16384; PRAGMA temp.cache_size = -16384; PRAGMA threads = 1");
            if (source is not null)
            {
                SnapshotFile.Attach(Db, source, "source");
            }

            Db.Execute($"BEGIN; {SnapshotSchema.Tables} {Staging}");
        }
        catch
        {
            Db.Dispose();
            throw;
        }
    }

    public SqliteConnection Db { get; }

    /// <summary>Staging and sorting use temporary files as large as the data. The setting holds for the whole process.</summary>
    public static void KeepTemporaryFilesIn(string folder)
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        connection.Execute($"PRAGMA temp_store_directory = '{folder.Replace("'", "''")}'");
    }

    public void OrderApplicants()
    {
        var columns = $"id, protected, {string.Join(", ", PersonalData.ApplicantColumns)}";
        Db.Execute(
            $"""
            INSERT INTO applicant_lines (line)
            SELECT line FROM staged_applicants ORDER BY protected > 0, iif(protected, id, name_order), line;
            INSERT INTO applicant_keys (line, key) SELECT line, key FROM applicant_lines ORDER BY line;
            INSERT INTO applicants (key, {columns})
            SELECT k.key, {columns}
            FROM staged_applicants CROSS JOIN applicant_keys k USING (line) ORDER BY k.key;
            """
        );
        AddMeritsAndDocuments();
        Db.Execute("DROP TABLE staged_applicants");
        IndexTerms();
    }

    /// <summary>Also lets each reason have its effect, so that an import and a migration read it alike.</summary>
    /// <exception cref="SqliteException">An application has two rows for one group.</exception>
    public void OrderApplications()
    {
        var sql = $"""
            INSERT OR FAIL INTO applications (
                applicant, offering, selection_group, priority, score, scores, reserve_number, struck_for,
                {Fields.OfApplications.Columns},
                eligible, status, reason)
            SELECT k.key, offering, selection_group, priority, score, scores, reserve_number, struck_for,
                {Fields.OfApplications.Columns},
                coalesce(eligible, iif(struck_for = {StruckFor.Ineligibility:D}, 0, NULL)),
                iif(struck_for = {StruckFor.Withdrawal:D}, {Status.Declined:D}, status),
                coalesce(reason, reason_in_status)
            FROM staged_applications s CROSS JOIN applicant_keys k ON k.line = s.applicant_line ORDER BY 1, 2, 3
            """;
        Db.Execute(sql);
    }

    public void Index()
    {
        Db.Execute($"DROP TABLE staged_applications; {SnapshotSchema.Indexes}");
        Db.Execute(LowestScores.Find);
        Db.Execute(
            """
            UPDATE offerings AS o SET applications = (SELECT count(DISTINCT applicant) FROM applications WHERE offering = o.key);
            UPDATE rounds SET applications = 0;
            UPDATE rounds SET applications = counted.total
            FROM (SELECT round, sum(applications) AS total FROM offerings GROUP BY round) AS counted
            WHERE counted.round = rounds.code;
            """
        );

        Db.Execute(
            $"""
            UPDATE rounds SET selected = counted.total
            FROM (
                SELECT round, sum((SELECT count(*) FROM applications WHERE offering = o.key AND status <= {Status.Reserve:D})) AS total
                FROM offerings o GROUP BY round) AS counted
            WHERE counted.round = rounds.code
            """
        );

        var listed = Db.Query("SELECT code FROM rounds ORDER BY key", row => new Round(row.Text(), ""));
        var positions = Round.InOrder(listed).Index().ToDictionary(round => round.Item.Code, round => round.Index);
        Db.CreateFunction("position_of", (string round) => positions[round]);
        Db.Execute("UPDATE offerings SET round_order = position_of(round)");
    }

    public void Commit(
        string id,
        DateTimeOffset imported,
        DateTimeOffset dataDate,
        ProtectionSource applicants,
        Predecessor? before,
        ReportOrigin? reports,
        bool isDemo
    )
    {
        Db.Execute(
            """
            INSERT INTO about (
                imported, demo, id, build, data_date, before_id, before_data_date, before_traced,
                applicants_id, applicants_date, applicants_date_assumed, protects_up_to, id_key, has_protection_column,
                last_named)
            SELECT ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, count(*)
            FROM applicants WHERE identity_number NOT NULL
            """,
            imported.ToUnixTimeSeconds(),
            isDemo,
            id,
            Secrets.New(),
            dataDate.ToUnixTimeMilliseconds(),
            before?.Id,
            before?.DataDate.ToUnixTimeMilliseconds(),
            before?.IsSearched,
            applicants.Id,
            applicants.Date.ToUnixTimeMilliseconds(),
            applicants.IsDateAssumed,
            applicants.ProtectsUpTo.ToUnixTimeMilliseconds(),
            reports?.IdKey,
            reports?.HasProtectionColumn
        );
        Db.Execute($"PRAGMA user_version = {SnapshotSchema.Version}; COMMIT");
    }

    public void Dispose() => Db.Dispose();

    private void AddMeritsAndDocuments()
    {
        Db.CreateFunction<string, string, string?, long, long>("document_number", DocumentContent.NumberOf);
        Db.Execute(
            """
            INSERT INTO merits (applicant, kind, description, value)
            SELECT k.key, kind, description, value
            FROM staged_merits m CROSS JOIN applicant_keys k ON k.line = m.applicant_line ORDER BY m.line;
            INSERT INTO documents (applicant, title, received, file, number, old_number)
            SELECT k.key, title, received, file, document_number(p.id, title, received, f.hash), old_number
            FROM staged_documents d CROSS JOIN applicant_keys k ON k.line = d.applicant_line
            CROSS JOIN staged_applicants p ON p.line = d.applicant_line CROSS JOIN main.files f ON f.key = d.file
            ORDER BY d.line;
            DROP TABLE staged_merits;
            DROP TABLE staged_documents;
            """
        );
    }

    private void IndexTerms()
    {
        var terms = new SearchTerms();
        const string Named = """
            SELECT key, given_name, family_name, faulty_number, identity_number, phone
            FROM applicants WHERE NOT protected ORDER BY key
            """;
        string TermsOf(SqlRow row)
        {
            var (givenName, familyName, faulty, number) = (row.Text(), row.Text(), row.TextOrNull(), row.Text());
            var digits = faulty is null ? number : IdentityNumber.BirthDigitsIn(faulty);
            return terms.Of(givenName, familyName, digits, row.TextOrNull());
        }

        // The index's segments are merged once, at the end.
        Db.Execute(
            "INSERT INTO applicant_terms (applicant_terms, rank) VALUES ('automerge', 0), ('crisismerge', 1000)"
        );
        using (var index = Statement.Inserting(Db, "applicant_terms", "rowid, terms"))
        using (var named = new Statement(Db, Named))
        {
            named.ForEach(row => index.Add(row.Int()).Add(TermsOf(row)).Execute());
        }

        Db.Execute("INSERT INTO applicant_terms (applicant_terms) VALUES ('optimize')");
        NearWords.Store(Db, terms.Words);
    }
}
