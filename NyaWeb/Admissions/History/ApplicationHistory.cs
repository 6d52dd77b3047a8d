namespace NyaWeb.Admissions.History;

internal enum ChangeKind
{
    Admitted,
    Accepted,
    Declined,
    Lost,
}

/// <summary>An application's changes, and what they led to.</summary>
/// <param name="Changes">Oldest first.</param>
/// <param name="Now">Null if the application has left the export.</param>
internal readonly record struct ApplicationHistory(Change[] Changes, ApplicationState? Now)
{
    public Change? Last => Changes is [.., var last] ? last : null;

    /// <summary>The group of the last place that was held and is held no longer. Null if there is none, or it is not known.</summary>
    public string? GroupOfLostPlace
    {
        get
        {
            var group = Array.FindLast(Changes, change => change.Before?.HoldsAPlace == true).Group;
            return Now?.IsWithoutAPlace == false || group == "" ? null : group;
        }
    }

    /// <summary>The first change on or after the day. It tells how the application was before that day.</summary>
    public Change? FirstSince(DateOnly day)
    {
        foreach (var change in Changes)
        {
            if (change.Day >= day)
            {
                return change;
            }
        }

        return null;
    }

    /// <summary>What the change at that position led to. Null if the application left the export.</summary>
    public ApplicationState? After(int position) => position + 1 < Changes.Length ? Changes[position + 1].Before : Now;

    /// <summary>Compares now with before the day. What happened in between does not matter.</summary>
    /// <param name="kind">Null for any difference in result or answer.</param>
    public bool HasChanged(DateOnly since, ChangeKind? kind)
    {
        if (FirstSince(since) is not { } first)
        {
            return false;
        }

        var then = first.Before;
        if (Now is not { } now)
        {
            return kind == ChangeKind.Lost && then?.HoldsAPlace == true;
        }

        return kind switch
        {
            ChangeKind.Admitted => now.HoldsAPlace && then?.HoldsAPlace != true,
            ChangeKind.Accepted => now.Answer == Answer.Yes && then?.ImportedAnswer != true && CanTellAYes(first, now),
            ChangeKind.Declined => now.HasSaidNo && then?.HasSaidNo != true,
            ChangeKind.Lost => now.IsWithoutAPlace && then?.HoldsAPlace == true,
            _ => now != then || !first.IsAnswerKnown,
        };
    }

    /// <summary>Where the answer before is not known, a yes that came with a worse result is taken to be an old one.</summary>
    private static bool CanTellAYes(Change first, ApplicationState now) =>
        first.IsAnswerKnown || now.HoldsAPlace || now.Status == first.Before?.Status;
}
