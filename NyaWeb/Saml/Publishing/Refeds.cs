namespace NyaWeb.Saml.Publishing;

/// <summary>The names of REFEDS's categories and certifications.</summary>
internal static class Refeds
{
    public const string CodeOfConductV1 = "http://www.geant.net/uri/dataprotection-code-of-conduct/v1";
    public const string CodeOfConductV2 = "https://refeds.org/category/code-of-conduct/v2";
    public const string Sirtfi = "https://refeds.org/sirtfi";
    public const string Sirtfi2 = "https://refeds.org/sirtfi2";

    /// <summary>The addresses of those among the entity categories that are codes of conduct.</summary>
    public static IEnumerable<string> CodesOfConductIn(IEnumerable<string> categories) =>
        categories.Intersect([CodeOfConductV2, CodeOfConductV1]);
}
