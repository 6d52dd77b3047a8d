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
    public Dictionary<string, object> ForAudit()
    {
        var access = Session.Access;
        Dictionary<string, object> subject = new() { ["Roles"] = access.Roles, ["Departments"] = access.Departments };
        if (Reasons.Count > 0)
        {
            var examples = access.Ignored().DistinctBy(ignored => ignored.Reason);
            subject["Reasons"] = Reasons;
            subject["Examples"] = examples
                .Select(ignored => string.Concat(ignored.Value.Take(MaxExampleLength)))
                .ToList();
        }

        if (Session.WrongAttributes is { } names)
        {
            subject["WrongAttributes"] = names;
        }

        if (Session.User.OtherIds is { } otherIds)
        {
            subject["OtherIds"] = otherIds;
        }

        if (Session.HasTransientId)
        {
            subject["TransientId"] = true;
        }

        return subject;
    }
}
