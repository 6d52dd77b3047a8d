namespace NyaWeb.Admissions.Reports;

/// <summary>Compares a list with pasted identity numbers.</summary>
internal sealed class MissingPeople
{
    public MissingPeople(ApplicantLists lists, ListQuery list, PastedNumbers pasted)
    {
        Compared = [.. lists.Applicants(list)];
        var named = Compared
            .SelectMany(key => lists.People([key]), (key, person) => (Key: key, Person: person))
            .ToList();
        var missing = named.FindAll(one => !pasted.Has(one.Person));
        Query = list with { Filter = list.Filter with { Applicants = missing.Select(one => one.Key).ToHashSet() } };
        Missing = missing.Count;
        Found = named.Count - missing.Count;
        WithFaultyNumber = missing.Count(one => one.Person.HasFaultyNumber);
        Unnamed = Compared.Count - named.Count;
        NotInList = pasted.CountOthersThan(named.Select(one => one.Person));
        Unreadable = pasted.Faulty;
    }

    /// <summary>The keys of everyone in the list.</summary>
    public IReadOnlyList<int> Compared { get; }

    /// <summary>The list, narrowed to those who are not in the text.</summary>
    public ListQuery Query { get; }

    public int Missing { get; }

    public int Found { get; }

    /// <summary>Those of <see cref="Missing"/> who have no identity number to look for.</summary>
    public int WithFaultyNumber { get; }

    /// <summary>Those who are protected or have left the export, and so cannot be compared.</summary>
    public int Unnamed { get; }

    /// <summary>The pasted numbers that belong to nobody whom the list names.</summary>
    public int NotInList { get; }

    /// <inheritdoc cref="PastedNumbers.Faulty"/>
    public int Unreadable { get; }
}
