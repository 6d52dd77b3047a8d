using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>
/// 10,000 entities in 75 MB, half of them IdPs, each with two keys, logos by URL, texts in several languages and
/// contacts. Signed by xmlsec1.
/// </summary>
internal static class LargeAggregate
{
    private const int Entities = 10_000;

    /// <summary>
    /// Without it, xmlsec1 writes å as a character reference. For each of those, the peer's parser searches a list of
    /// all long texts so far, which makes it several times slower than on a federation's real file.
    /// </summary>
    private const string Declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private static readonly string[] Languages = ["sv", "en", "da", "fi", "nb", "is", "de", "fr", "nl"];

    // Declared once, on the root, as federations' tools write them.
    private static readonly string Namespaces = Regex.Match(TestIdp.Lund.Metadata, "( xmlns:[^ ]+)+").Value;

    public static string Write(TempFolder folder)
    {
        var entities = Enumerable.Range(1, Entities - 1).Select(Entity).Append(Contender.Idp.Metadata);
        var aggregate = TestIdp
            .Aggregate(DateTimeOffset.UtcNow.AddDays(7), entities)
            .Replace($" xmlns:md=\"{TestIdp.MetadataNs}\" ID=", $"{Namespaces} ID=");
        var unsigned = folder.Write("unsigned.xml", Declaration + new Xmlsec().WithTemplate(aggregate));
        Xmlsec.SignFile(unsigned, folder["aggregate.xml"], TestKeys.Federation, folder);
        return folder["aggregate.xml"];
    }

    private static string Entity(int number)
    {
        var idp = new TestIdp($"org{number}.test") { Keys = [TestKeys.Site, TestKeys.Other] };
        var description =
            $"Inloggning för anställda, studenter och gäster vid organisation {number}. Tjänsten ger tillgång till bibliotek, lärplattform, "
            + "forskningsdata och de andra tjänster som federationens medlemmar erbjuder varandra, både inom landet och utomlands.";
        var display =
            Texts("mdui:Description", description, Languages.Length)
            + Texts("mdui:InformationURL", $"{idp.Origin}/about/the-login-service", 2)
            + Texts("mdui:PrivacyStatementURL", $"{idp.Origin}/about/personal-data", 2)
            + $"<mdui:Logo width=\"80\" height=\"60\">{idp.Origin}/images/logo.png</mdui:Logo>";
        var organisation =
            Texts("md:OrganizationName", idp.Scope, 2)
            + Texts("md:OrganizationDisplayName", idp.Scope, 2)
            + Texts("md:OrganizationURL", idp.Origin, 2);
        var contacts = Contact("technical", idp) + Contact("administrative", idp);
        var xml = idp
            .Metadata.Replace(Namespaces, "")
            .Replace("</mdui:UIInfo>", $"{display}</mdui:UIInfo>")
            .Replace(
                "<md:ContactPerson",
                $"<md:Organization>{organisation}</md:Organization>{contacts}<md:ContactPerson"
            );
        return number % 2 == 0
            ? xml
            : xml.Replace("SingleSignOnService", "AssertionConsumerService index=\"1\"")
                .Replace("IDPSSODescriptor", "SPSSODescriptor");
    }

    private static string Texts(string element, string text, int languages) =>
        string.Concat(
            Languages[..languages].Select(language => $"\n    <{element} xml:lang=\"{language}\">{text}</{element}>")
        );

    private static string Contact(string type, TestIdp idp) =>
        $"\n  <md:ContactPerson contactType=\"{type}\"><md:EmailAddress>mailto:{type}@{idp.Scope}</md:EmailAddress></md:ContactPerson>";
}
