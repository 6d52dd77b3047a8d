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

    /// <summary>With one value for each reason, so that the university can be shown what it sent.</summary>
    public object ForAudit()
    {
        var access = Session.Access;
        if (Reasons.Count == 0)
        {
            return new { access.Roles, access.Departments };
        }

        var examples = access
            .Ignored()
            .DistinctBy(ignored => ignored.Reason)
            .Select(ignored => string.Concat(ignored.Value.Take(MaxExampleLength)));
        return new
        {
            access.Roles,
            access.Departments,
            Reasons,
            Examples = examples.ToList(),
        };
    }
}
