using NyaWeb.Admissions.History;

namespace NyaWeb.Admissions.Reports;

/// <summary>The e-mail addresses of a list, and who must be reached in another way.</summary>
internal sealed class AddressList
{
    public AddressList(ApplicantLists lists, ListQuery list)
    {
        var filter = list.Filter;
        var asksForThoseWhoSaidNo =
            filter.Answer == Answer.No
            || filter.Change is ChangeKind.Declined or ChangeKind.Lost
            || filter.Result == Status.Declined;
        var others = asksForThoseWhoSaidNo ? list : list with { Filter = filter with { HasSaidNo = false } };
        SaidNo = lists.Size(list).People - lists.Size(others).People;

        // A mail to the admitted is for those who hold a place.
        LeavesOutSaidNo = list.Kind == ListKind.Admitted || filter.Result?.IsAdmitted() == true;
        var recipients = LeavesOutSaidNo ? others : list;
        Named = [.. lists.People(recipients)];
        Unnamed = lists.Size(recipients).People - Named.Count;
    }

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
