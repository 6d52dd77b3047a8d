namespace NyaWeb.Admissions;

/// <summary>An application's row in one selection group.</summary>
internal interface IGroupRow
{
    Status Status { get; }

    int? ReserveNumber { get; }
}

/// <summary>Decides an application's result from its selection groups. Every page and the history go by this.</summary>
internal static class ApplicationResult
{
    /// <summary>The deciding row's status, for a query that has grouped the rows by application.</summary>
    public const string StatusInSql = "min(status)";

    /// <summary>The deciding row has the best status, and then the lowest reserve number. The first of equals wins.</summary>
    /// <returns>Only one group can have given a place. If several claim to, it is not known which.</returns>
    public static (T Deciding, bool IsGroupKnown) Of<T>(IReadOnlyList<T> groups)
        where T : IGroupRow
    {
        var deciding = groups[0];
        var admitted = 0;
        for (var i = 0; i < groups.Count; i++)
        {
            deciding = Rank(groups[i]) < Rank(deciding) ? groups[i] : deciding;
            admitted += groups[i].Status.IsAdmitted() ? 1 : 0;
        }

        return (deciding, admitted <= 1);
    }

    /// <summary>Orders rows from the best to the worst.</summary>
    public static long Rank<T>(T row)
        where T : IGroupRow => ((long)row.Status << 32) + (row.ReserveNumber ?? int.MaxValue);
}
