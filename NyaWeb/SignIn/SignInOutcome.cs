using NyaWeb.Audit.Events;

namespace NyaWeb.SignIn;

/// <summary>A sign-in as the audit log and the metrics tell of it.</summary>
/// <param name="Reasons">Each reason that something did not count, once.</param>
internal sealed record SignInOutcome(Session Session, IReadOnlyList<string> Reasons)
{
    private const int MaxExampleLength = 200;

    public static SignInOutcome Of(Session session, bool hasAttribute)
    {
        if (session.Access.Verdicts.Count == 0)
        {
            return new SignInOutcome(
                session,
                [hasAttribute ? Access.Reasons.NoNyaValues : Access.Reasons.MissingAttribute]
            );
        }

        return new SignInOutcome(session, [.. session.Access.Ignored().Select(ignored => ignored.Reason).Distinct()]);
    }

    public SignedIn ForAudit()
    {
        var access = Session.Access;
        var examples = access
            .Ignored()
            .DistinctBy(ignored => ignored.Reason)
            .Select(ignored => string.Concat(ignored.Value.Take(MaxExampleLength)));
        return new SignedIn(access.Roles, access.Departments)
        {
            Reasons = Reasons.Count > 0 ? Reasons : null,
            Examples = Reasons.Count > 0 ? [.. examples] : null,
            WrongAttributes = Session.WrongAttributes,
            OtherIds = Session.User.OtherIds,
            TransientId = Session.HasTransientId ? true : null,
        };
    }
}
