namespace NyaWeb.Audit.Reading;

/// <summary>Which records are asked for. What is null does not narrow them.</summary>
/// <param name="Before">The first moment that is not included.</param>
internal sealed record AuditQuestion(
    string? Applicant,
    string? User,
    string? Idp,
    DateTimeOffset? From,
    DateTimeOffset? Before
)
{
    /// <summary>Null for a record of a list that may or may not have had the applicant.</summary>
    public bool? Matches(AuditRecord record, AuditFolders folders)
    {
        var isOutOfTime = record.Time < From || record.Time >= Before;
        var isOtherUser = User is not null && !record.IsBy(User);
        var isOtherIdp = Idp is not null && Idp != record.IdentityProvider;
        if (isOutOfTime || isOtherUser || isOtherIdp)
        {
            return false;
        }

        if (Applicant is null || record.Names(Applicant))
        {
            return true;
        }

        if (record.ApplicantList is { } list)
        {
            return folders.ListContains(list, Applicant);
        }

        return record.HidesItsApplicants ? null : false;
    }
}
