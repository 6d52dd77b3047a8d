namespace NyaWeb.Admissions.Reports;

/// <summary>The e-mail addresses of a list, and who must be reached in another way.</summary>
/// <param name="named">Everyone in the list who is not protected.</param>
/// <param name="total">How many the list has, with the protected.</param>
internal sealed class AddressList(IReadOnlyList<Person> named, int total)
{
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

    public int Protected { get; } = total - named.Count;
}
