using System.Buffers;

namespace NyaWeb.Admissions.Reports;

/// <summary>What an application counts as in the statistics.</summary>
[Flags]
internal enum CountsAs : ushort
{
    Nothing = 0,
    FirstChoice = 1,
    Eligible = 2,
    Admitted = 4,
    Reserve = 8,
    Accepted = 16,
    Holding = 32,

    /// <summary>The application is to an offering with a limited number of places.</summary>
    Competing = 64,
    Applicant = 128,

    /// <summary>A reserve who has not said no.</summary>
    Waiting = 256,
}

/// <summary>Counts people: someone with several applications counts once in each figure.</summary>
internal sealed class ApplicantCounter : IDisposable
{
    private readonly List<int> _people = [];

    /// <summary>By the applicant's key. A dictionary would take half the time of a large university's first view.</summary>
    private CountsAs[] _kinds = [];

    public static CountsAs Classify(Offering offering, ApplicationState state, bool isFirstChoice, bool isEligible)
    {
        static CountsAs If(bool isSo, CountsAs kind) => isSo ? kind : CountsAs.Nothing;

        return CountsAs.Applicant
            | If(isFirstChoice, CountsAs.FirstChoice)
            | If(isEligible, CountsAs.Eligible)
            | If(state.Status.IsAdmitted(), CountsAs.Admitted)
            | If(state.Status == Status.Reserve, CountsAs.Reserve)
            | If(state is { Status: Status.Reserve, HasSaidNo: false }, CountsAs.Waiting)
            | If(state.HasAccepted, CountsAs.Accepted)
            | If(state.HoldsAPlace, CountsAs.Holding)
            | If(offering.LimitedPlaces is not null, CountsAs.Competing);
    }

    public void Add(int applicant, CountsAs kinds)
    {
        if (applicant >= _kinds.Length)
        {
            Grow(applicant + 1);
        }

        if (_kinds[applicant] == CountsAs.Nothing)
        {
            _people.Add(applicant);
        }

        _kinds[applicant] |= kinds;
    }

    /// <summary>Makes the counter ready for other applications.</summary>
    public void Clear()
    {
        _people.ForEach(applicant => _kinds[applicant] = CountsAs.Nothing);
        _people.Clear();
    }

    public int Count(CountsAs kind)
    {
        var count = 0;
        foreach (var applicant in _people)
        {
            count += (_kinds[applicant] & kind) == kind ? 1 : 0;
        }

        return count;
    }

    public Figures FiguresIn(RoundFacts round) =>
        new(
            _people.Count,
            Count(CountsAs.FirstChoice),
            round.LacksEligibility ? null : Count(CountsAs.Eligible),
            Count(CountsAs.Admitted),
            Count(CountsAs.Reserve)
        )
        {
            Accepted = round.HasAnswers ? Count(CountsAs.Accepted) : null,
            HoldingAPlace = Count(CountsAs.Holding),
        };

    public void Dispose()
    {
        ArrayPool<CountsAs>.Shared.Return(_kinds);
        _kinds = [];
        _people.Clear();
    }

    /// <summary>The arrays are borrowed, since new ones of this size would soon cause a full garbage collection.</summary>
    private void Grow(int length)
    {
        var larger = ArrayPool<CountsAs>.Shared.Rent(length);
        Array.Clear(larger);
        _kinds.CopyTo(larger, 0);
        ArrayPool<CountsAs>.Shared.Return(_kinds);
        _kinds = larger;
    }
}
