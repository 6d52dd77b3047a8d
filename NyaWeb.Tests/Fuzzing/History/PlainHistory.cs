namespace NyaWeb.Tests.Fuzzing.History;

/// <summary>Answers the lists of changes in the plainest way: from every night's whole export.</summary>
internal static class PlainHistory
{
    /// <param name="nights">The exports that a snapshot was built from, oldest first.</param>
    public static IEnumerable<(int Person, string Offering)> Changed(
        IReadOnlyList<Night> nights,
        DateOnly since,
        string kind
    )
    {
        // A day before the history is compared with its beginning.
        var then = Math.Max(0, nights.Count(night => night.Day < since) - 1);
        foreach (var key in nights.SelectMany(night => night.Rows.Keys).Distinct())
        {
            var states = StatesOf(nights, key);
            if (Matches(kind, states[then], states[^1]))
            {
                yield return key;
            }
        }
    }

    private static bool Matches(string kind, State? then, State? now) =>
        kind switch
        {
            "admitted" => now?.Holds == true && then?.Holds != true,
            "accepted" => now is { Answer: "ja", SaidNo: false } && then?.Answer != "ja",
            "declined" => now?.SaidNo == true && then?.SaidNo != true,
            "lost" => then?.Holds == true && now?.Holds != true,
            _ => now is not null && now != then,
        };

    /// <summary>An application on each night. What is missing is filled in from before, unless it never comes back.</summary>
    private static List<State?> StatesOf(IReadOnlyList<Night> nights, (int, string) key)
    {
        List<State?> states = [];
        foreach (var (index, night) in nights.Index())
        {
            var lastKnown = states.LastOrDefault();
            if (night.Rows.TryGetValue(key, out var state))
            {
                states.Add(night.HasAnswers ? state : state with { Answer = lastKnown?.Answer ?? "" });
            }
            else
            {
                states.Add(nights.Skip(index).Any(later => later.Rows.ContainsKey(key)) ? lastKnown : null);
            }
        }

        return states;
    }
}
