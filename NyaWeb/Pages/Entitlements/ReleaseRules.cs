using System.Security;
using NyaWeb.Access;
using NyaWeb.Saml.Cryptography;

namespace NyaWeb.Pages.Entitlements;

/// <summary>
/// What each kind of IdP must be told so that it sends us a university's entitlements. Directories keep them without
/// the university, under the application NyA. Every pattern is anchored, so a value with a limit that is not known
/// here is left out rather than widened.
/// </summary>
internal sealed class ReleaseRules(string entityId, string university)
{
    private const string Entitlement = "urn:oid:1.3.6.1.4.1.5923.1.1.1.7";

    /// <summary>A role as a directory keeps it. The first group is the role's id.</summary>
    private static readonly string DirectoryRole = $@"urn:mace:swami\.se:gmai:NyA:({string.Join('|', Roles.Ids)})";

    /// <summary>The groups are numbered, which all three dialects of regular expressions read alike.</summary>
    private (string From, string To)[] Rewrites =>
        [
            (DirectoryRole, $"{Gmai.Prefix}$1:o={university}"),
            (
                $"{DirectoryRole}:ladokInstitutionskod=([^:;=]+)",
                $"{Gmai.Prefix}$1:o={university}:{Gmai.DepartmentScope}=$2"
            ),
            (@"(urn:mace:swami\.se:gmai:nya-dw:.+)", "$1"),
        ];

    /// <summary>A code with any other character would have to be escaped in several ways at once.</summary>
    public static bool CanBeWrittenFor(University university) =>
        university.Code.All(c => char.IsLetterOrDigit(c) || c is '-' or '_' or '.');

    public static string AdfsSignature(string entityId) =>
        $"Set-AdfsRelyingPartyTrust -TargetIdentifier {ForPowerShell(entityId)} -SignatureAlgorithm '{Algorithms.RsaSha256}'";

    public string ShibbolethResolver()
    {
        var maps = Rewrites.Select(rewrite =>
            $"""
                  <ValueMap>
                    <ReturnValue>{rewrite.To}</ReturnValue>
                    <SourceValue caseSensitive="false">{rewrite.From}</SourceValue>
                  </ValueMap>
                """
        );
        return $"""
            <AttributeDefinition id="nyaEntitlement" xsi:type="Mapped">
              <InputDataConnector ref="myLDAP" attributeNames="eduPersonEntitlement"/>
            {string.Join('\n', maps)}
              <AttributeEncoder xsi:type="SAML2String" name="{Entitlement}" friendlyName="eduPersonEntitlement" encodeType="false"/>
            </AttributeDefinition>
            """;
    }

    public string ShibbolethFilter() =>
        $"""
            <AttributeFilterPolicy id="nyaweb">
              <PolicyRequirementRule xsi:type="Requester" value="{SecurityElement.Escape(entityId)}"/>
              <AttributeRule attributeID="nyaEntitlement" permitAny="true"/>
              <AttributeRule attributeID="eduPersonPrincipalName" permitAny="true"/>
              <AttributeRule attributeID="displayName" permitAny="true"/>
            </AttributeFilterPolicy>
            """;

    public string Adfs()
    {
        const string AccountName = "http://schemas.microsoft.com/ws/2008/06/identity/claims/windowsaccountname";
        const string NameFormat = "http://schemas.xmlsoap.org/ws/2005/05/identity/claimproperties/attributename";
        const string FromDirectory = "urn:nyaweb:directory";
        var rules = Rewrites.Select(rewrite =>
            $"""
                c:[Type == "{FromDirectory}", Value =~ "(?i)^{rewrite.From}$"]
                 => issue(Type = "{Entitlement}",
                      Value = RegExReplace(c.Value, "(?i)^{rewrite.From}$", "{rewrite.To}"),
                      Properties["{NameFormat}"] = "urn:oasis:names:tc:SAML:2.0:attrname-format:uri");
                """
        );
        return $"""
            $rules = @'
            c:[Type == "{AccountName}", Issuer == "AD AUTHORITY"]
             => add(store = "Active Directory", types = ("{FromDirectory}"), query = ";eduPersonEntitlement;{"{0}"}", param = c.Value);
            {string.Join('\n', rules)}
            '@
            $trust = Get-AdfsRelyingPartyTrust -Identifier {ForPowerShell(entityId)}
            $trust | Set-AdfsRelyingPartyTrust -IssuanceTransformRules ($trust.IssuanceTransformRules + $rules)
            {AdfsSignature(entityId)}
            """;
    }

    /// <summary>It works under either name of the attribute, so its place among the IdP's other filters does not matter.</summary>
    public string SimpleSamlPhp()
    {
        var rewrites = Rewrites.Select(rewrite => $"            '/^{rewrite.From}$/i' => '{rewrite.To}',");
        return $$"""
            $metadata[array_key_last($metadata)]['authproc'][7] = [
                'class' => 'core:PHP',
                'code' => <<<'CODE'
                    if ($state['Destination']['entityid'] !== {{ForPhp(entityId)}}) {
                        return;
                    }
                    $rewrites = [
            {{string.Join('\n', rewrites)}}
                    ];
                    foreach (['eduPersonEntitlement', '{{Entitlement}}'] as $name) {
                        if (isset($attributes[$name])) {
                            $values = preg_filter(array_keys($rewrites), array_values($rewrites), $attributes[$name]);
                            $attributes[$name] = array_values(array_unique($values));
                        }
                    }
                    CODE,
            ];
            """;
    }

    private static string ForPowerShell(string text) => $"'{text.Replace("'", "''")}'";

    private static string ForPhp(string text) => $"'{text.Replace(@"\", @"\\").Replace("'", @"\'")}'";
}
