namespace NyaWeb.Admissions;

/// <summary>
/// The snapshot's format. A row's <c>key</c> is its line in the file that it came from.
/// Of a protected applicant nothing is stored but the id and the applications, so no query can reveal more.
/// </summary>
internal static class SnapshotSchema
{
    public const int Version = 1;

    public const string Tables = """
        CREATE TABLE about (imported INTEGER NOT NULL, demo INTEGER NOT NULL);
        CREATE TABLE universities (key INTEGER PRIMARY KEY, code TEXT, name_sv TEXT, name_en TEXT);
        CREATE TABLE departments (key INTEGER PRIMARY KEY, university TEXT, id TEXT, name TEXT);
        CREATE TABLE rounds (key INTEGER PRIMARY KEY, code TEXT, name TEXT);
        CREATE TABLE offerings (key INTEGER PRIMARY KEY, round TEXT, code TEXT, university TEXT, department TEXT, name TEXT, name_order BLOB, credits REAL, places INTEGER);
        CREATE TABLE applicants (key INTEGER PRIMARY KEY, id TEXT, protected INTEGER, identity_number TEXT, given_name TEXT, family_name TEXT, name_order BLOB, email TEXT, phone TEXT);
        CREATE VIRTUAL TABLE applicant_names USING fts5 (words, content = '', detail = none, columnsize = 0, tokenize = 'ascii', prefix = '1 2 3 4 5 6');
        CREATE TABLE applications (key INTEGER PRIMARY KEY, applicant INTEGER, offering INTEGER, priority INTEGER, eligible INTEGER, status INTEGER, selection_group TEXT, score REAL, reserve_number INTEGER);
        CREATE TABLE merits (key INTEGER PRIMARY KEY, applicant INTEGER, kind TEXT, description TEXT, value TEXT);
        CREATE TABLE documents (key INTEGER PRIMARY KEY, applicant INTEGER, title TEXT, received TEXT, file INTEGER);
        CREATE TABLE files (key INTEGER PRIMARY KEY, extension TEXT, content BLOB);
        """;

    /// <summary>Apart from the others, because it is also how the import finds repeated applications.</summary>
    public const string ApplicationsByApplicant =
        "CREATE UNIQUE INDEX applications_by_applicant ON applications (applicant, offering);";

    /// <summary>The index by offering holds every column, so a department's figures are read in one sweep however large the rest is.</summary>
    public const string Indexes = """
        CREATE INDEX offerings_by_university ON offerings (university, round);
        CREATE INDEX applicants_by_id ON applicants (id);
        CREATE INDEX applicants_by_number ON applicants (identity_number);
        CREATE INDEX applicants_by_email ON applicants (email COLLATE NOCASE);
        CREATE INDEX applications_by_offering ON applications (offering, applicant, priority, eligible, status, selection_group, score, reserve_number);
        CREATE INDEX merits_by_applicant ON merits (applicant);
        CREATE INDEX documents_by_applicant ON documents (applicant);
        INSERT INTO applicant_names (applicant_names) VALUES ('optimize');
        """;
}
