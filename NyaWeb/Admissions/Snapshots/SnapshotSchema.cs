namespace NyaWeb.Admissions.Snapshots;

/// <summary>
/// The snapshot's format. Of a protected applicant nothing is stored but the id and the applications, so no query
/// can reveal more. <see cref="EarlierFormats"/> has the formats before it.
/// </summary>
/// <remarks>
/// <para>
/// An applicant's <c>key</c> is their place in Swedish name order, so whatever is ordered by it is ordered by name.
/// The protected come last, by id. No line number of a file about applicants is kept: in a sorted file, a gap among
/// the lines would show where a protected applicant's name belongs.
/// </para>
/// <para>
/// <c>faulty_number</c> is what a report had in place of an identity number. Several people can share that text, so their
/// <c>identity_number</c> holds their id instead. It is null only for the protected.
/// </para>
/// <para>
/// <c>applications</c> has a row for each selection group, and '' for no group.
/// Its <c>struck_for</c> is a <see cref="StruckFor"/>. <c>scores</c> has all the application's scores, in the form of
/// <see cref="GroupScore"/>, if they came in one cell.
/// </para>
/// <para>
/// In <c>cutoffs</c>, a null score is not known. If an admitted application's group is not known, its offering has one
/// row only, with '' as the group.
/// </para>
/// <para>
/// <c>history</c> has a row for each change of an application, with what it was before. A null <c>status</c> means that
/// it was new, and an <c>answer</c> of 2 that it is not known. A <c>step</c> is one import with new data. It is
/// a key of <c>history_dates</c>, where step 0 is the beginning of the history. <c>is_gap</c> marks a change that may
/// only be missing data.
/// </para>
/// <para>
/// The history also refers to applicants and offerings that have left the export. They are in <c>leavers</c> and
/// <c>gone_offerings</c>, whose keys follow those of <c>applicants</c> and <c>offerings</c>.
/// Dates are Unix milliseconds, except <c>imported</c>, which is seconds.
/// </para>
/// <para>
/// <c>protected_aliases</c> has the ids under which the snapshot before names people who are protected in this one.
/// <c>before_traced</c> says that every protected applicant could be looked for there.
/// </para>
/// <para><c>old_number</c> is the number that a document had in its link in formats 1 and 2.</para>
/// </remarks>
internal static class SnapshotSchema
{
    public const int Version = 5;

    /// <summary>In <c>history</c>. Format 3 did not keep the answer before a change.</summary>
    public const int UnknownAnswer = 2;

    /// <summary>In <c>applicants.protected</c>, for someone whom only <c>NyaWeb protect</c> hides. The data's own protection is 1.</summary>
    public const int HiddenByOperator = 2;

    /// <summary>All those of <c>offerings</c> and <c>gone_offerings</c>.</summary>
    public static readonly string OfferingColumns = $"""
        key, round, code, university, department, name, name_order, credits, places, round_order, applications,
        {Fields.OfOfferings.Columns}
        """;

    public static readonly string Tables = $"""
        CREATE TABLE about (
            imported INTEGER NOT NULL, demo INTEGER NOT NULL, id TEXT NOT NULL, last_named INTEGER NOT NULL,
            build TEXT NOT NULL, data_date INTEGER NOT NULL, before_id TEXT, before_data_date INTEGER, before_traced INTEGER,
            applicants_id TEXT NOT NULL, applicants_date INTEGER NOT NULL, applicants_date_assumed INTEGER NOT NULL,
            protects_up_to INTEGER NOT NULL, id_key TEXT, has_protection_column INTEGER);
        CREATE TABLE universities (key INTEGER PRIMARY KEY, code TEXT, name_sv TEXT, name_en TEXT);
        CREATE TABLE departments (key INTEGER PRIMARY KEY, university TEXT, id TEXT, name TEXT);
        CREATE TABLE rounds (
            key INTEGER PRIMARY KEY, code TEXT, name TEXT, applications INTEGER, selected INTEGER, {Fields.OfRounds.Definitions});
        CREATE TABLE offerings (
            key INTEGER PRIMARY KEY, round TEXT, code TEXT, university TEXT, department TEXT, name TEXT, name_order BLOB,
            credits REAL, places INTEGER, round_order INTEGER, applications INTEGER, {Fields.OfOfferings.Definitions});
        CREATE TABLE applicants (
            key INTEGER PRIMARY KEY, id TEXT, protected INTEGER, identity_number TEXT, faulty_number TEXT,
            given_name TEXT, family_name TEXT, email TEXT, faulty_email TEXT, {Fields.OfApplicants.Definitions});
        CREATE VIRTUAL TABLE applicant_terms USING fts5 (terms, content = '', detail = none, columnsize = 0, tokenize = 'ascii');
        CREATE TABLE name_words (length INTEGER, word TEXT, backwards TEXT, consonants TEXT, PRIMARY KEY (length, word)) WITHOUT ROWID;
        CREATE TABLE applications (
            applicant INTEGER, offering INTEGER, selection_group TEXT, priority INTEGER, eligible INTEGER, status INTEGER,
            score REAL, reserve_number INTEGER, reason TEXT, struck_for INTEGER, scores TEXT, {Fields.OfApplications.Definitions},
            PRIMARY KEY (applicant, offering, selection_group)) WITHOUT ROWID;
        CREATE TABLE history (
            offering INTEGER, applicant INTEGER, step INTEGER, status INTEGER, answer INTEGER, selection_group TEXT,
            is_gap INTEGER, PRIMARY KEY (offering, applicant, step)) WITHOUT ROWID;
        CREATE INDEX history_gaps ON history (applicant) WHERE is_gap;
        CREATE TABLE history_dates (key INTEGER PRIMARY KEY, date INTEGER, is_provisional INTEGER);
        CREATE TABLE leavers (key INTEGER PRIMARY KEY, id TEXT);
        CREATE TABLE gone_offerings AS SELECT * FROM offerings;
        CREATE TABLE cutoffs (offering INTEGER, selection_group TEXT, score REAL, PRIMARY KEY (offering, selection_group)) WITHOUT ROWID;
        CREATE TABLE merits (key INTEGER PRIMARY KEY, applicant INTEGER, kind TEXT, description TEXT, value TEXT);
        CREATE TABLE documents (
            key INTEGER PRIMARY KEY, applicant INTEGER, title TEXT, received TEXT, file INTEGER, number INTEGER, old_number INTEGER);
        CREATE TABLE files (key INTEGER PRIMARY KEY, extension TEXT, hash INTEGER, content BLOB);
        CREATE TABLE protected_aliases (id TEXT PRIMARY KEY) WITHOUT ROWID;
        """;

    /// <summary>The index by offering holds all that is sorted or counted, so a university's round is read in one sweep.</summary>
    public const string Indexes = """
        CREATE INDEX offerings_by_university ON offerings (university, round);
        CREATE INDEX applicants_by_id ON applicants (id);
        CREATE INDEX applicants_by_number ON applicants (identity_number);
        CREATE INDEX applicants_by_email ON applicants (email COLLATE NOCASE);
        CREATE INDEX applications_by_offering ON applications (
            offering, applicant, selection_group, priority, eligible, status, score, reserve_number, answer, late, struck_for);
        CREATE INDEX name_words_backwards ON name_words (length, backwards);
        CREATE INDEX name_words_by_consonants ON name_words (consonants);
        CREATE INDEX merits_by_applicant ON merits (applicant);
        CREATE INDEX documents_by_applicant ON documents (applicant);
        """;
}
