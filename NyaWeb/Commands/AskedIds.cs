using NyaWeb.Admissions.Snapshots;
using NyaWeb.Audit.Reading;
using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>Checks the ids in an audit question, so that a mistyped id does not simply give "0 records".</summary>
internal sealed class AskedIds(AuditFolders folders, SnapshotStore snapshots, Terminal terminal)
{
    public const string EarlierIds = "Views under an earlier id of the same person are not included.";

    /// <summary>The id that is meant by an identity number, or by what was copied from the address of an applicant's page.</summary>
    public string ApplicantMeantBy(string given, Who who)
    {
        var decoded = Who.IdInAddress(given);
        if ((decoded == given && !Who.IsNumber(given)) || IsKnownApplicant(given))
        {
            return given;
        }

        var ids = who.ByNumber(given)?.Ids ?? [decoded];
        if (ids.Count > 1)
        {
            terminal.Warn(
                $"This answer is about {ids[0]}. The same person has also had these ids, so ask for them too: {string.Join(", ", ids.Skip(1))}"
            );
        }

        return ids[0];
    }

    /// <summary>An id without a scope is unique only within its IdP, so one answer must not mix several IdPs' users.</summary>
    /// <exception cref="UsageException">Several IdPs have used the id, and the question names none of them.</exception>
    public void RefuseAmbiguousUser(AuditQuestion question)
    {
        if (question is not { User: { } user, Idp: null } || user.Contains('@'))
        {
            return;
        }

        var idps = folders
            .Records()
            .Where(record => user.Equals(record.UserId, StringComparison.OrdinalIgnoreCase))
            .Select(record => record.IdentityProvider)
            .Distinct()
            .ToList();
        if (idps.Count > 1)
        {
            throw new UsageException(
                Printable.Line(
                    $"{idps.Count} identity providers use the id '{user}', each for its own user. Choose one with --idp: {string.Join(", ", idps)}"
                )
            );
        }
    }

    /// <summary>For a question that no record answers.</summary>
    public void WarnOfUnknown(AuditQuestion question)
    {
        if (question.Applicant is { } id && !IsKnownApplicant(id))
        {
            terminal.Warn(
                $"The id '{id}' is in neither the audit log nor the snapshot. Check its spelling and case. {EarlierIds}"
            );
        }

        if (question.User is { } user && !IsInLog(new(null, user, null, null, null)))
        {
            var mainIds = folders
                .Records()
                .Where(record => record.HasOtherId(user))
                .Select(record => record.UserId)
                .Distinct()
                .ToList();
            var advice =
                mainIds.Count == 0
                    ? "Check the spelling."
                    : $"It is another id of {string.Join(" and ", mainIds)}. Ask for that instead.";
            terminal.Warn($"The user '{user}' is nowhere in the audit log. {advice}");
        }

        if (question.Idp is { } idp && !IsInLog(new(null, null, idp, null, null)))
        {
            terminal.Warn($"The identity provider '{idp}' is nowhere in the audit log. Its entityID must be exact.");
        }
    }

    private bool IsKnownApplicant(string id) => snapshots.HasApplicant(id) || IsInLog(new(id, null, null, null, null));

    private bool IsInLog(AuditQuestion question) =>
        folders.Records().Any(record => question.Matches(record, folders) == true);
}
