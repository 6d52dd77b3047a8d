namespace NyaWeb.Admissions.History;

/// <summary>How the same person is found in two snapshots, which are attached as <c>main</c> and <c>current</c>.</summary>
internal static class ApplicantMatch
{
    /// <summary>
    /// SQL for the current key of the applicant <c>new</c>, or null. An id can change and so can an identity number,
    /// so either will do. Where they point to different people, the number decides.
    /// </summary>
    public const string CurrentKey = """
        coalesce(
            (SELECT key FROM current.applicants WHERE id = new.id AND (identity_number = new.identity_number) IS NOT FALSE),
            (SELECT key FROM current.applicants WHERE identity_number = new.identity_number),
            (SELECT key FROM current.applicants WHERE id = new.id))
        """;
}
