namespace NyaWeb.Admissions.Reports;

/// <summary>Counts people: someone with several applications counts once in each figure. Their entries must come together.</summary>
internal sealed class ApplicantCounter
{
    private People _applicants;
    private People _firstChoice;
    private People _eligible;
    private People _admitted;
    private People _reserves;
    private People _accepted;
    private People _holding;

    public bool HasResults { get; private set; }

    public Figures Figures =>
        new(_applicants.Count, _firstChoice.Count, _eligible.Count, _admitted.Count, _reserves.Count)
        {
            Accepted = _accepted.Count,
            HoldingAPlace = _holding.Count,
        };

    public void Add(in IndexedApplication entry)
    {
        _applicants.AddIf(true, entry.Applicant);
        _firstChoice.AddIf(entry.Priority == 1, entry.Applicant);
        _eligible.AddIf(entry.Eligible == true, entry.Applicant);
        _admitted.AddIf(entry.Status.IsAdmitted(), entry.Applicant);
        _reserves.AddIf(entry.Status == Status.Reserve, entry.Applicant);
        _accepted.AddIf(entry.State is { HoldsAPlace: true, Answer: Answer.Yes }, entry.Applicant);
        _holding.AddIf(entry.State.HoldsAPlace, entry.Applicant);
        HasResults |= entry.Status.IsSelected();
    }

    private struct People
    {
        private int _last;

        public int Count { get; private set; }

        public void AddIf(bool counts, int applicant)
        {
            if (counts && applicant != _last)
            {
                Count++;
                _last = applicant;
            }
        }
    }
}
