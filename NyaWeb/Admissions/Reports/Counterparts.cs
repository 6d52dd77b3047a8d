using NyaWeb.Access;

namespace NyaWeb.Admissions.Reports;

/// <summary>Follows offerings from one round to another, also when they have moved between departments.</summary>
internal sealed class Counterparts(RoundIndexes indexes)
{
    private const int PairBytes = 60;

    /// <summary>The two rounds must differ.</summary>
    public OfferingPairs Between(OwnUniversity university, string oneRound, string otherRound)
    {
        IReadOnlyList<Offering> In(string round) => indexes.OfferingsOf(university, round);

        return indexes.Cached(
            new Key(new(university, oneRound), otherRound),
            () => new OfferingPairs(In(oneRound), In(otherRound)),
            pairs => pairs.Count * PairBytes
        );
    }

    /// <summary>Null if the round has no counterpart.</summary>
    public Offering? Of(OwnUniversity university, Offering offering, string round) =>
        round == offering.Round ? offering : Between(university, offering.Round, round).Of(offering).Offering;

    /// <summary>The same departments in another round, or the counterparts of the chosen offerings.</summary>
    public OfferingSet Of(OfferingSet offeringSet, string round)
    {
        if (offeringSet.Offerings is null)
        {
            return offeringSet with { Round = round };
        }

        var found = indexes.OfferingsIn(offeringSet).Select(chosen => Of(offeringSet.University, chosen, round));
        return offeringSet with { Round = round, Offerings = [.. found.OfType<Offering>().Select(o => o.Code)] };
    }

    private sealed record Key(CacheScope Scope, string OtherRound) : CacheKey<OfferingPairs>(Scope);
}
