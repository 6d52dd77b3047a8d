namespace NyaWeb.E2E.Benchmarks;

/// <summary>10,000 entities in 75 MB, half of them IdPs, as full of small elements as a real federation's, signed by xmlsec1.</summary>
internal static class LargeAggregate
{
    private const int Entities = 10_000;
    private const int BytesEach = 7_500;

    public static string Write(TempFolder folder)
    {
        var entities = Enumerable.Range(1, Entities - 1).Select(Entity).Append(Contender.Idp.Metadata);
        var unsigned = folder.Write("unsigned.xml", new Xmlsec().WithTemplate(TestIdp.Aggregate(DateTimeOffset.UtcNow.AddDays(7), entities)));
        Xmlsec.SignFile(unsigned, folder["aggregate.xml"], TestKeys.Federation, folder);
        return folder["aggregate.xml"];
    }

    private static string Entity(int number)
    {
        var idp = new TestIdp($"org{number}.test") { Keys = [TestKeys.Site, TestKeys.Other] };
        string InBoth(string element, string text) => $"\n    <{element} xml:lang=\"sv\">{text}</{element}>\n    <{element} xml:lang=\"en\">{text}</{element}>";
        var xml = idp.Metadata
            .Replace("</mdui:UIInfo>", $"{InBoth("mdui:Description", $"Inloggning för anställda och studenter vid organisation {number}")}{InBoth("mdui:InformationURL", idp.Origin)}</mdui:UIInfo>")
            .Replace("<md:ContactPerson", $"<md:Organization>{InBoth("md:OrganizationName", idp.Scope)}{InBoth("md:OrganizationDisplayName", idp.Scope)}{InBoth("md:OrganizationURL", idp.Origin)}</md:Organization><md:ContactPerson");
        var (role, endpoint) = number % 2 == 0 ? ("IDPSSODescriptor", "SingleSignOnService") : ("SPSSODescriptor", "AssertionConsumerService index=\"1\"");
        var extra = $"  <md:{endpoint} Binding=\"urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST\" Location=\"{idp.Origin}/saml2/post\"/>\n";
        return xml.Replace("SingleSignOnService", endpoint)
            .Replace("</md:IDPSSODescriptor>", $"{string.Concat(Enumerable.Repeat(extra, 1 + ((BytesEach - xml.Length) / extra.Length)))}</md:IDPSSODescriptor>")
            .Replace("IDPSSODescriptor", role);
    }
}
