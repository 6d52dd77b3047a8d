using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>The e-mail addresses of a list, and who must be reached in another way.</summary>
internal sealed class AddressList
{
    /// <summary>How many recipients Exchange Online takes in one message, unless it has been set to take more.</summary>
    public const int BatchSize = 500;

    public AddressList(ApplicantLists lists, ListQuery list)
    {
        var filter = list.Filter;
        var asksForThoseWhoSaidNo =
            filter.Answer == Answer.No
            || filter.Change is ChangeKind.Declined or ChangeKind.Lost
            || filter.Result == Status.Declined;
        var others = asksForThoseWhoSaidNo ? list : list with { Filter = filter with { HasSaidNo = false } };
        var (everyone, theOthers) = (lists.Size(list).People, lists.Size(others).People);
        SaidNo = everyone - theOthers;

        // A mail to the admitted is for those who hold a place.
        LeavesOutSaidNo = list.Kind == ListKind.Admitted || filter.Result?.IsAdmitted() == true;
        Applicants = [.. lists.Applicants(LeavesOutSaidNo ? others : list)];
        Named = [.. lists.People(Applicants)];
        Unnamed = (LeavesOutSaidNo ? theOthers : everyone) - Named.Count;
    }

    /// <summary>The keys of all the recipients.</summary>
    public IReadOnlyList<int> Applicants { get; }

    /// <summary>The recipients who are not protected.</summary>
    public IReadOnlyList<Person> Named { get; }

    /// <summary>How many cannot be named, because they are protected or have left the export.</summary>
    public int Unnamed { get; }

    /// <summary>How many have said no in all their rows. It is 0 for a list that asks for just those.</summary>
    public int SaidNo { get; }

    public bool LeavesOutSaidNo { get; }

    /// <summary>Each once, in order.</summary>
    public IReadOnlyList<string> Addresses =>
        field ??= [
            .. Named
                .Select(person => person.Email)
                .OfType<string>()
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Order(StringComparer.OrdinalIgnoreCase),
        ];

    public IReadOnlyList<Person> WithoutAddress => field ??= [.. Named.Where(person => person.Email is null)];
}
