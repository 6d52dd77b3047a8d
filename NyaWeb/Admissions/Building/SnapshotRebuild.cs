using System.Text.Json;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Builds a snapshot anew from another: to bring an earlier format up to date, and to leave out people who have since
/// become protected. Nothing of those is copied, so not even their place in the name order remains.
/// </summary>
internal static class SnapshotRebuild
{
    /// <summary>
    /// An applicant's key in the source is used as their staging line. Files get new keys, so that a removed file
    /// leaves no gap.
    /// </summary>
    private static readonly string Copy = $"""
        INSERT INTO main.universities (key, code, name_sv, name_en) SELECT key, code, name_sv, name_en FROM source_universities;
        INSERT INTO main.departments (key, university, id, name) SELECT key, university, id, name FROM source_departments;
        INSERT INTO main.rounds (key, code, name, {Fields.OfRounds.Columns})
        SELECT key, code, name, {Fields.OfRounds.Columns} FROM source_rounds;
        INSERT INTO main.offerings (
            key, round, code, university, department, name, name_order, credits, places, {Fields.OfOfferings.Columns})
        SELECT key, round, code, university, department, name, name_order, credits, places, {Fields.OfOfferings.Columns}
        FROM source_offerings;

        INSERT INTO staged_applicants (
            line, id, protected, identity_number, given_name, family_name, name_order, email, faulty_email,
            faulty_number, {Fields.OfApplicants.Columns})
        SELECT key, id, protected, identity_number, given_name, family_name, name_order, usable_email(email),
            iif(usable_email(email) IS NULL, coalesce(faulty_email, email), NULL), faulty_number, {Fields.OfApplicants.Columns}
        FROM source_applicants;
        UPDATE staged_applicants SET protected = {SnapshotSchema.HiddenByOperator} WHERE id IN listed AND NOT protected;
        UPDATE staged_applicants SET protected = 1 WHERE id IN hidden;
        UPDATE staged_applicants SET {PersonalData.ErasingApplicant} WHERE protected;
        CREATE TEMP TABLE hidden_lines AS SELECT line FROM staged_applicants WHERE protected;

        INSERT INTO staged_applications (
            applicant_line, offering, selection_group, priority, eligible, status, score, reserve_number, reason,
            scores, struck_for, {Fields.OfApplications.Columns})
        SELECT applicant, offering, coalesce(selection_group, ''), priority, eligible, status, score, reserve_number, reason,
            scores, coalesce(struck_for, iif(status = {Status.Struck:D}, meaning_of(reason), NULL)),
            {Fields.OfApplications.Columns}
        FROM source_applications;
        UPDATE staged_applications SET {PersonalData.ErasingApplication} WHERE applicant_line IN hidden_lines;

        INSERT INTO staged_merits (line, applicant_line, kind, description, value)
        SELECT key, applicant, kind, description, value FROM source_merits WHERE applicant NOT IN hidden_lines;
        INSERT INTO staged_documents (line, applicant_line, title, received, file, old_number)
        SELECT key, applicant, title, received, file, old_number FROM source_documents WHERE applicant NOT IN hidden_lines;

        CREATE TEMP TABLE file_keys (key INTEGER PRIMARY KEY, in_source INTEGER UNIQUE);
        INSERT INTO file_keys (in_source) SELECT DISTINCT file FROM staged_documents ORDER BY file;
        UPDATE staged_documents SET file = (SELECT key FROM file_keys WHERE in_source = file);
        INSERT INTO main.files (key, extension, hash, content)
        SELECT k.key, iif(extension = 'bin', extension_of(content), extension), content_hash(content), content
        FROM file_keys k CROSS JOIN source_files f ON f.key = k.in_source;

        INSERT INTO main.protected_aliases (id) SELECT id FROM source_protected_aliases;
        """;

    /// <summary>Only the applicants' keys differ. Those who have left the export come after them, and so keep theirs.</summary>
    private static readonly string CopyHistory = $"""
        INSERT INTO main.history_dates SELECT * FROM source_history_dates;
        INSERT INTO main.leavers SELECT * FROM source_leavers;
        INSERT INTO main.gone_offerings ({SnapshotSchema.OfferingColumns})
        SELECT {SnapshotSchema.OfferingColumns} FROM source_gone_offerings;
        INSERT INTO main.history
        SELECT offering, coalesce(k.key, applicant), step, status, answer, selection_group, is_gap
        FROM source_history LEFT JOIN applicant_keys k ON k.line = applicant;
        """;

    /// <param name="toProtect">Those whom newer data protects.</param>
    /// <param name="listed">Those whom the operator hides.</param>
    public static void Write(
        string source,
        string target,
        IReadOnlyCollection<string> toProtect,
        IEnumerable<string>? listed = null
    )
    {
        var catalog = SnapshotFile.Read(source, SnapshotId.CatalogWithIds);
        using var draft = new SnapshotDraft(target, source);
        var db = draft.Db;
        db.CreateFunction<byte[], long>("content_hash", DocumentContent.HashOf);
        db.CreateFunction("extension_of", (byte[] content) => DocumentContent.ExtensionOf(content, fileName: ""));
        db.CreateFunction("usable_email", (string? email) => email is null ? null : EmailAddress.Usable(email));
        db.CreateFunction("meaning_of", (string? reason) => (int?)StruckReasons.MeaningOf(reason));
        db.Execute(
            "CREATE TEMP TABLE hidden AS SELECT value AS id FROM json_each(?1)",
            JsonSerializer.Serialize(toProtect)
        );
        db.Execute(
            "CREATE TEMP TABLE listed AS SELECT value AS id FROM json_each(?1)",
            JsonSerializer.Serialize(listed ?? [])
        );
        db.Execute(Copy);

        draft.OrderApplicants();
        draft.OrderApplications();
        draft.Index();
        db.Execute(CopyHistory);

        // The newly protected have never been looked for in the previous snapshot.
        var before =
            toProtect.Count == 0 || catalog.Before is null
                ? catalog.Before
                : catalog.Before with
                {
                    IsSearched = false,
                };
        draft.Commit(
            toProtect.Count == 0 ? catalog.Id! : SnapshotId.Derived(catalog.Id!, toProtect),
            catalog.Imported!.Value,
            catalog.DataDate!.Value,
            catalog.ProtectionSource,
            before,
            catalog.Reports,
            catalog.IsDemo
        );
    }
}
