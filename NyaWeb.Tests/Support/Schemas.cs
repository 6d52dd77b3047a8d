namespace NyaWeb.Tests.Support;

/// <summary>Validates with xmllint against the OASIS schemas that Debian's simplesamlphp and python3-pysaml2 ship.</summary>
internal static class Schemas
{
    private const string Extensions = "/usr/lib/python3/dist-packages/saml2/data/schemas";

    /// <summary>The scripts set IDP_ROOT where the package is unpacked and not installed.</summary>
    private static readonly string Core =
        $"{Environment.GetEnvironmentVariable("IDP_ROOT")}/usr/share/simplesamlphp/schemas";

    private static readonly (string Namespace, string File)[] All =
    [
        ("http://www.w3.org/XML/1998/namespace", $"{Core}/xml.xsd"),
        (TestIdp.ProtocolNs, $"{Core}/saml-schema-protocol-2.0.xsd"),
        (TestIdp.MetadataNs, $"{Core}/saml-schema-metadata-2.0.xsd"),
        ("urn:oasis:names:tc:SAML:metadata:ui", $"{Extensions}/sstc-saml-metadata-ui-v1.0.xsd"),
        ("urn:oasis:names:tc:SAML:metadata:attribute", $"{Extensions}/sstc-metadata-attr.xsd"),
        ("urn:oasis:names:tc:SAML:metadata:algsupport", $"{Extensions}/sstc-saml-metadata-algsupport-v1.0.xsd"),
    ];

    public static void Validate(string xml)
    {
        using var folder = new TempFolder();
        Assert.All(All, schema => Assert.True(File.Exists(schema.File), schema.File));
        var imports = string.Concat(
            All.Select(schema => $"<import namespace='{schema.Namespace}' schemaLocation='{schema.File}'/>")
        );
        Child.Tool(
            "xmllint",
            "--nonet",
            "--noout",
            "--schema",
            folder.Write("all.xsd", $"<schema xmlns='http://www.w3.org/2001/XMLSchema'>{imports}</schema>"),
            folder.Write("document.xml", xml)
        );
    }
}
