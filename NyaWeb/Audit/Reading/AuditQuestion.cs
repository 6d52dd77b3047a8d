using NyaWeb.Audit.Events;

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

        if (record.ListFiles.FirstOrDefault() is { } list)
        {
            return folders.ListContains(list, Applicant);
        }

        return record.HidesItsApplicants ? null : false;
    }

    /// <summary>Whether the user was shown the applicant, and did not only count or ask for them. Null if that is not known.</summary>
    public bool? WasShown(AuditRecord record, AuditFolders folders) =>
        (record.Event as ApplicantsEvent)?.OnScreen() switch
        {
            null => null,
            { ApplicantList: { } list } => folders.ListContains(list, Applicant),
            var few => few.Applicants?.Contains(Applicant),
        };
}
