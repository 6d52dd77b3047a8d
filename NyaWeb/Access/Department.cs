namespace NyaWeb.Access;

internal sealed record Department(string University, string Id, string Name)
{
    /// <summary>What people put between ids when they write several.</summary>
    public static readonly char[] Separators = [' ', '\t', ',', ';', '/', '+', '&', '|'];
}
