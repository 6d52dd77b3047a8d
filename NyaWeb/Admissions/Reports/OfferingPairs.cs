namespace NyaWeb.Admissions.Reports;

/// <summary>The offering that another is compared with.</summary>
/// <param name="Offering">Null if there is none.</param>
/// <param name="IsUndecided">Whether there is none because similar offerings could not be told apart.</param>
internal readonly record struct Counterpart(Offering? Offering, bool IsUndecided = false);

/// <summary>
/// Pairs one university's offerings in two rounds: by course, and else by name and credits. Universities change
/// offerings' codes and reuse them, so a code only chooses among offerings that already match.
/// </summary>
internal sealed class OfferingPairs
{
    private readonly Dictionary<int, Offering> _paired = [];
    private readonly HashSet<int> _undecided = [];

    public OfferingPairs(IReadOnlyList<Offering> oneRound, IReadOnlyList<Offering> otherRound)
    {
        void PairBy(Func<Offering, string?> keyOf, Func<Offering, Offering, bool> canMatch)
        {
            var others = otherRound.ToLookup(keyOf);
            foreach (var alike in oneRound.GroupBy(keyOf).Where(group => group.Key is not null))
            {
                Settle([.. alike.Concat(others[alike.Key])], canMatch);
            }
        }

        PairBy(offering => Plain(offering.Course), (_, _) => true);
        PairBy(NameAndCredits, (a, b) => a.Course is null || b.Course is null);
    }

    /// <summary>How many offerings it knows something about.</summary>
    public int Count => _paired.Count + _undecided.Count;

    /// <param name="offering">From either round.</param>
    public Counterpart Of(Offering offering) =>
        _paired.TryGetValue(offering.Key, out var other)
            ? new Counterpart(other)
            : new Counterpart(null, _undecided.Contains(offering.Key));

    private static string NameAndCredits(Offering offering) => $"{Plain(offering.Name)} {offering.Credits}";

    /// <summary>Case and spacing do not matter.</summary>
    private static string? Plain(string? text) =>
        text is null ? null : string.Concat(text.Where(c => !char.IsWhiteSpace(c))).ToUpperInvariant();

    private static bool VariantsCanAgree(Offering a, Offering b) =>
        a.Variant is null || b.Variant is null || Plain(a.Variant) == Plain(b.Variant);

    /// <param name="alike">Offerings of both rounds that have the same course, or the same name and credits.</param>
    private void Settle(List<Offering> alike, Func<Offering, Offering, bool> canMatch)
    {
        bool AreCandidates(Offering a, Offering b) => a.Round != b.Round && canMatch(a, b);
        bool CanBeTheSame(Offering a, Offering b) => AreCandidates(a, b) && VariantsCanAgree(a, b);

        var namesakes = alike.CountBy(offering => (offering.Round, NameAndCredits(offering))).ToDictionary();
        var withOwnName = alike.FindAll(offering => namesakes[(offering.Round, NameAndCredits(offering))] == 1);

        // The code comes last, because it may have been passed on to another of the course's offerings.
        PairTheOnlyCandidates(alike, _ => null, AreCandidates);
        PairTheOnlyCandidates(alike, offering => Plain(offering.Variant), AreCandidates);
        PairTheOnlyCandidates(withOwnName, NameAndCredits, CanBeTheSame);
        PairTheOnlyCandidates(alike, offering => Plain(offering.Code), CanBeTheSame);

        var left = alike.FindAll(IsUnpaired);
        _undecided.UnionWith(left.Where(a => left.Exists(b => CanBeTheSame(a, b))).Select(offering => offering.Key));
    }

    /// <summary>
    /// Pairs two offerings if each is the other's only candidate among those with the same key. An offering that an
    /// earlier step left undecided is never paired, but it still counts as a candidate.
    /// </summary>
    private void PairTheOnlyCandidates(
        List<Offering> alike,
        Func<Offering, string?> keyOf,
        Func<Offering, Offering, bool> areCandidates
    )
    {
        foreach (var group in alike.FindAll(IsUnpaired).GroupBy(keyOf))
        {
            Offering? OnlyCandidateOf(Offering a) =>
                group.Where(b => areCandidates(a, b)).Take(2).ToList() is [var only] && !_undecided.Contains(only.Key)
                    ? only
                    : null;

            foreach (var offering in group)
            {
                if (OnlyCandidateOf(offering) is { } other && OnlyCandidateOf(other) == offering)
                {
                    _paired[offering.Key] = other;
                }
            }
        }
    }

    private bool IsUnpaired(Offering offering) => !_paired.ContainsKey(offering.Key);
}
