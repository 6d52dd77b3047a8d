namespace NyaWeb.Admissions.History;

/// <summary>How the same person is found in two snapshots.</summary>
internal static class ApplicantMatch
{
    /// <summary>
    /// SQL for the key that the applicant <c>new</c> has in another snapshot, or null. An id can change and so can an
    /// identity number, so either will do. Where they point to different people, the number decides.
    /// </summary>
    /// <param name="applicants">The other snapshot's table of applicants.</param>
    public static string KeyIn(string applicants) =>
        $"""
            coalesce(
                (SELECT key FROM {applicants} WHERE id = new.id AND (identity_number = new.identity_number) IS NOT FALSE),
                (SELECT key FROM {applicants} WHERE identity_number = new.identity_number),
                (SELECT key FROM {applicants} WHERE id = new.id))
            """;
}
