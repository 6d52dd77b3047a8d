using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.History;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

internal sealed record Merit(string Kind, string Description, string? Value);

internal sealed record Document(long Number, string Title, string? Received, string Extension, long Bytes);

internal sealed record DocumentFile(long Number, string Extension, Stream Content);

/// <param name="CutOff">The lowest score that was admitted in the group.</param>
/// <param name="IsCutOffUnknown">Whether some were admitted, but the data does not tell their lowest score.</param>
internal sealed record GroupResult(Application Application, double? CutOff, bool IsCutOffUnknown) : IGroupRow
{
    public Status Status => Application.Status;

    public int? ReserveNumber => Application.ReserveNumber;
}

/// <summary>An application in all its selection groups, the best first.</summary>
/// <param name="AwaitsAnswer">Whether the applicant has a place, and has not answered though others have.</param>
internal sealed record ApplicationInGroups(
    IReadOnlyList<GroupResult> Groups,
    bool AwaitsAnswer,
    ApplicationHistory History
)
{
    public Application Deciding => ApplicationResult.Of(Groups).Deciding.Application;

    public bool IsAdmittedInSeveral => !ApplicationResult.Of(Groups).IsGroupKnown;
}

/// <summary>An application that has left the export, although the applicant has not.</summary>
internal sealed record GoneApplication(Offering Offering, ApplicationHistory History);

/// <param name="Person">Null for a protected applicant, whose lists are empty too: where someone studies tells where they live.</param>
/// <param name="FaultyEmail">What the export had in place of an address.</param>
internal sealed record ApplicantDetails(
    Person? Person,
    string? FaultyEmail,
    IReadOnlyList<ApplicationInGroups> Applications,
    IReadOnlyList<GoneApplication> Gone,
    IReadOnlyList<Merit> Merits,
    IReadOnlyList<Document> Documents
);

/// <summary>Everything about one applicant, whatever the university (§2.1.2).</summary>
internal sealed class ApplicantDetailsReader(SnapshotReader snapshot)
{
    public ApplicantDetails? Find(string id)
    {
        const string Sql = $"SELECT {Person.Columns}, p.key, p.faulty_email FROM applicants p WHERE p.id = ?1";
        return snapshot.Db.Query(Sql, Read, id).FirstOrDefault();
    }

    /// <summary>A document's bytes, straight from the snapshot. No path from a request or an export is ever opened.</summary>
    /// <param name="number">Its number, or in a migrated snapshot the number that it had before.</param>
    public DocumentFile? OpenDocument(string applicantId, long number)
    {
        const string Sql = """
            SELECT d.number, f.extension, f.key
            FROM applicants p JOIN documents d ON d.applicant = p.key JOIN files f ON f.key = d.file
            WHERE p.id = ?1 AND ?2 IN (d.number, d.old_number)
            """;
        DocumentFile Open(SqlRow row) =>
            new(row.Long(), row.Text(), new SqliteBlob(snapshot.Db, "files", "content", row.Long(), readOnly: true));

        return snapshot.Db.Query(Sql, Open, applicantId, number).FirstOrDefault();
    }

    private ApplicantDetails Read(SqlRow row)
    {
        if (Person.Read(row) is not { } person)
        {
            return new ApplicantDetails(null, null, [], [], [], []);
        }

        var key = row.Int();
        var faultyEmail = row.TextOrNull();
        var changes = new HistoryReader(snapshot.Db, snapshot.Catalog).Of(key);
        ApplicationHistory HistoryOf(Application application) =>
            new([.. changes[application.Offering.Key]], application.State);

        var applications = ApplicationsOf(key, HistoryOf);
        var gone = changes.ExceptBy(applications.Select(one => one.Deciding.Offering.Key), offering => offering.Key);
        return new ApplicantDetails(
            person,
            faultyEmail,
            applications,
            [.. gone.Select(Gone)],
            MeritsOf(key),
            DocumentsOf(key)
        );
    }

    private List<ApplicationInGroups> ApplicationsOf(long applicant, Func<Application, ApplicationHistory> historyOf)
    {
        const string Sql = $"""
            SELECT {Offering.Columns}, {Application.Columns}, c.score, c.offering NOT NULL AND c.score IS NULL
            FROM applications a JOIN offerings o ON o.key = a.offering
            LEFT JOIN cutoffs c ON c.offering = a.offering AND c.selection_group IN (a.selection_group, '')
            WHERE a.applicant = ?1 ORDER BY a.priority NULLS LAST, o.code, a.selection_group
            """;
        static GroupResult ReadGroup(SqlRow row)
        {
            var offering = Offering.Read(row);
            var application = Application.Read(row, offering);
            return new GroupResult(application, CutOff: row.NumberOrNull(), IsCutOffUnknown: row.Int() == 1);
        }

        var groups = snapshot.Db.Query(Sql, ReadGroup, applicant);
        var applications = groups.GroupBy(group => group.Application.Offering.Key);
        return
        [
            .. applications.Select(application =>
                InGroups([.. application.OrderBy(ApplicationResult.Rank)], historyOf)
            ),
        ];
    }

    private ApplicationInGroups InGroups(
        IReadOnlyList<GroupResult> groups,
        Func<Application, ApplicationHistory> historyOf
    )
    {
        const string HasAnswers = "SELECT EXISTS (SELECT 1 FROM applications WHERE offering = ?1 AND answer NOT NULL)";
        var deciding = ApplicationResult.Of(groups).Deciding.Application;
        var lacksAnswer = deciding.State is { HoldsAPlace: true, Answer: Answer.None };
        return new ApplicationInGroups(
            groups,
            lacksAnswer && snapshot.Db.Query(HasAnswers, row => row.Int(), deciding.Offering.Key) is [1],
            historyOf(deciding)
        );
    }

    /// <param name="changes">With the offering's key.</param>
    private GoneApplication Gone(IGrouping<int, Change> changes)
    {
        const string Sql = $"""
            SELECT {Offering.Columns} FROM offerings o WHERE key = ?1
            UNION ALL SELECT {Offering.Columns} FROM gone_offerings o WHERE key = ?1
            """;
        var offering = snapshot.Db.Query(Sql, Offering.Read, changes.Key).Single();
        return new GoneApplication(offering, new ApplicationHistory([.. changes], Now: null));
    }

    private List<Merit> MeritsOf(long applicant)
    {
        const string Sql = "SELECT kind, description, value FROM merits WHERE applicant = ?1 ORDER BY key";
        return snapshot.Db.Query(Sql, row => new Merit(row.Text(), row.Text(), row.TextOrNull()), applicant);
    }

    private List<Document> DocumentsOf(long applicant)
    {
        const string Sql = """
            SELECT d.number, d.title, d.received, f.extension, length(f.content)
            FROM documents d JOIN files f ON f.key = d.file
            WHERE d.applicant = ?1 ORDER BY d.received DESC, d.key
            """;
        static Document Read(SqlRow row) => new(row.Long(), row.Text(), row.TextOrNull(), row.Text(), row.Long());
        return snapshot.Db.Query(Sql, Read, applicant);
    }
}
