namespace NyaWeb.Tests.Fuzzing.History;

/// <summary>
/// Answers the lists from every night's whole export. Each rule is a sentence of the manual, under "What carries over" in
/// docs/import.md or "Start the morning" in docs/staff.md.
/// </summary>
/// <param name="exports">Those that a snapshot was built from, oldest first.</param>
internal sealed class PlainHistory(IReadOnlyList<Night> exports)
{
    private readonly List<Night> _nights = WithLastKnownAnswers(exports);

    /// <summary>What every page must show for each application.</summary>
    public IReadOnlyDictionary<(int Person, string Offering), State> Now => _nights[^1].Rows;

    /// <summary>"A list of changes compares each application as it is now with how it was before the chosen day."</summary>
    public IEnumerable<(int Person, string Offering)> Changed(DateOnly since, string kind)
    {
        // A day before the history is compared with its beginning.
        var then = Math.Max(0, _nights.Count(night => night.Day < since) - 1);
        var applications = _nights.SelectMany(night => night.Rows.Keys).Distinct();
        return applications.Where(key => Matches(kind, StateOn(then, key), Now.GetValueOrDefault(key)));
    }

    /// <summary>"An applicant has said no if the result is declined or the answer is no."</summary>
    public static bool HasSaidNo(State? state) => state is { Status: "declined" } or { Answer: "nej" };

    /// <summary>"An applicant holds a place if they are admitted, conditionally or not, and have not said no."</summary>
    public static bool HoldsAPlace(State? state) =>
        state is { Status: "admitted" or "conditional" } && !HasSaidNo(state);

    private static bool Matches(string kind, State? then, State? now) =>
        kind switch
        {
            "admitted" => HoldsAPlace(now) && !HoldsAPlace(then),
            "accepted" => now?.Answer == "ja" && !HasSaidNo(now) && then?.Answer != "ja",
            "declined" => HasSaidNo(now) && !HasSaidNo(then),
            "lost" => HoldsAPlace(then) && (HasSaidNo(now) || now is null or { Status: "struck" or "reserve" }),
            _ => now is not null && now != then,
        };

    /// <summary>
    /// "While all the answers are missing from a university's round, or from an offering with at least 3 last known
    /// ones, those stand on every page."
    /// </summary>
    private static List<Night> WithLastKnownAnswers(IReadOnlyList<Night> exports)
    {
        List<Night> nights = [];
        Dictionary<(int Person, string Offering), string> lastKnown = [];
        foreach (var export in exports)
        {
            var answered = export.Rows.Where(row => row.Value.Answer != "").Select(row => row.Key.Offering).ToList();
            var known = lastKnown.Where(row => row.Value != "").ToLookup(row => row.Key.Offering);
            foreach (var (key, state) in export.Rows)
            {
                var lacksOwn = !answered.Contains(key.Offering) && known[key.Offering].Count() >= 3;
                var isMissing = answered.Count == 0 || lacksOwn;
                lastKnown[key] = isMissing ? lastKnown.GetValueOrDefault(key, "") : state.Answer;
            }

            var rows = export.Rows.ToDictionary(row => row.Key, row => row.Value with { Answer = lastKnown[row.Key] });
            nights.Add(export with { Rows = rows });
        }

        return nights;
    }

    /// <summary>
    /// "An application or a result that returns is compared with what it was before. An application that leaves while
    /// its result is missing keeps its last result, and the answers that came meanwhile."
    /// </summary>
    private State? StateOn(int night, (int, string) key)
    {
        var states = _nights.ConvertAll(one => one.Rows.GetValueOrDefault(key));
        var (earlier, state, later) = (states[..night], states[night], states[(night + 1)..]);
        var wasOnlyMissing = state switch
        {
            null => later.Exists(one => one is not null),
            { Status: "" } => earlier.Exists(one => one is { Status: not "" })
                && later.Exists(one => one?.Status != ""),
            _ => false,
        };
        if (!wasOnlyMissing || night == 0)
        {
            return state;
        }

        var before = StateOn(night - 1, key);
        var leavesForGood = later.SkipWhile(one => one?.Status == "").All(one => one is null);
        return state is not null && leavesForGood ? state with { Status = before!.Status } : before;
    }
}
