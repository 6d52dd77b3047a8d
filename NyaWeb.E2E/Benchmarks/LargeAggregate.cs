using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Benchmarks;

/// <summary>10,000 entities in 75 MB, half of them IdPs, each with two keys, texts in two languages and an embedded logo. Signed by xmlsec1.</summary>
internal static class LargeAggregate
{
    private const int Entities = 10_000;
    private const int BytesEach = 7_500;

    // Declared once, on the root, as federations' tools write them.
    private static readonly string Namespaces = Regex.Match(TestIdp.Lund.Metadata, "( xmlns:[^ ]+)+").Value;

    public static string Write(TempFolder folder)
    {
        var aggregate = TestIdp.Aggregate(
            DateTimeOffset.UtcNow.AddDays(7),
            Enumerable.Range(1, Entities - 1).Select(Entity).Append(Contender.Idp.Metadata)
        );
        var unsigned = folder.Write(
            "unsigned.xml",
            new Xmlsec().WithTemplate(aggregate.Replace($" xmlns:md=\"{TestIdp.MetadataNs}\" ID=", $"{Namespaces} ID="))
        );
        Xmlsec.SignFile(unsigned, folder["aggregate.xml"], TestKeys.Federation, folder);
        return folder["aggregate.xml"];
    }

    private static string Entity(int number)
    {
        var idp = new TestIdp($"org{number}.test") { Keys = [TestKeys.Site, TestKeys.Other] };
        string InBoth(string element, string text) =>
            $"\n    <{element} xml:lang=\"sv\">{text}</{element}>\n    <{element} xml:lang=\"en\">{text}</{element}>";
        var xml = idp
            .Metadata.Replace(Namespaces, "")
            .Replace(
                "</mdui:UIInfo>",
                $"{InBoth("mdui:Description", $"Inloggning för anställda och studenter vid organisation {number}")}{InBoth("mdui:InformationURL", idp.Origin)}</mdui:UIInfo>"
            )
            .Replace(
                "<md:ContactPerson",
                $"<md:Organization>{InBoth("md:OrganizationName", idp.Scope)}{InBoth("md:OrganizationDisplayName", idp.Scope)}{InBoth("md:OrganizationURL", idp.Origin)}</md:Organization><md:ContactPerson"
            );
        xml =
            number % 2 == 0
                ? xml
                : xml.Replace("SingleSignOnService", "AssertionConsumerService index=\"1\"")
                    .Replace("IDPSSODescriptor", "SPSSODescriptor");
        const string Logo = "<mdui:Logo width=\"80\" height=\"60\">data:image/png;base64,</mdui:Logo></mdui:UIInfo>";
        return xml.Replace(
            "</mdui:UIInfo>",
            Logo.Replace(",", $",{new string('A', BytesEach - xml.Length - Logo.Length)}")
        );
    }
}
