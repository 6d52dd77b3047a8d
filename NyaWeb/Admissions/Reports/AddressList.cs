namespace NyaWeb.Admissions.Reports;

/// <summary>The e-mail addresses of a list, and who must be reached in another way.</summary>
/// <param name="named">The recipients who are not protected.</param>
/// <param name="recipients">How many they are with the protected.</param>
/// <param name="saidNo">How many of the list are left out, because they have said no to their place.</param>
internal sealed class AddressList(IReadOnlyList<Person> named, int recipients, int saidNo)
{
    public int SaidNo => saidNo;

    /// <summary>Each once, in order.</summary>
    public IReadOnlyList<string> Addresses { get; } =
    [
        .. named
            .Select(person => person.Email)
            .OfType<string>()
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Order(StringComparer.OrdinalIgnoreCase),
    ];

    public IReadOnlyList<Person> WithoutAddress { get; } = [.. named.Where(person => person.Email is null)];

    public int Protected { get; } = recipients - named.Count;

    /// <summary>A mail to the admitted is not for those who have said no, unless the list asks for just them.</summary>
    public static ListQuery RecipientsOf(ListQuery list)
    {
        var filter = list.Filter;
        var isOfTheAdmitted = list.Kind == ListKind.Admitted || filter.Result?.IsAdmitted() == true;
        var asksForThoseWhoSaidNo = filter.Answer == Answer.No || filter.Change == ChangeKind.Declined;
        return isOfTheAdmitted && !asksForThoseWhoSaidNo
            ? list with
            {
                Filter = filter with { HoldsAPlace = true },
            }
            : list;
    }
}
