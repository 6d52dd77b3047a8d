using System.Security;
using NyaWeb.Access;
using NyaWeb.Saml.Cryptography;
using NyaWeb.Saml.Validating;

namespace NyaWeb.Pages.Entitlements;

/// <summary>
/// What each kind of IdP must be told so that it sends us a university's entitlements. Directories keep them with or
/// without the university, under the application NyA. Every pattern is anchored, so a value with a limit that is not known
/// here is left out rather than widened.
/// </summary>
/// <param name="scope">The end of the university's user ids, which ADFS must be told.</param>
internal sealed class ReleaseRules(string entityId, string university, string scope, bool needsAssurance)
{
    private const string Entitlement = "urn:oid:1.3.6.1.4.1.5923.1.1.1.7";

    /// <summary>The attributes that directories keep the values in.</summary>
    private static readonly string[] Sources = ["swamiGmaiAssertion", "eduPersonEntitlement"];

    /// <summary>A role as a directory keeps it. The first group is the role's id.</summary>
    private static readonly string DirectoryRole = $@"urn:mace:swami\.se:gmai:NyA:({string.Join('|', Roles.Ids)})";

    /// <summary>What must be released besides the entitlements.</summary>
    public string[] OtherAttributes =>
        ["eduPersonPrincipalName", "displayName", .. needsAssurance ? ["eduPersonAssurance"] : Array.Empty<string>()];

    /// <summary>A value for another university must not become one for this.</summary>
    private string OwnUniversity => $"(?:[:;]o={university.Replace(".", @"\.")})?";

    /// <summary>The groups are numbered, which all three dialects of regular expressions read alike.</summary>
    private (string From, string To)[] Rewrites =>
        [
            ($"{DirectoryRole}{OwnUniversity}", $"{Gmai.Prefix}$1:o={university}"),
            (
                $"{DirectoryRole}{OwnUniversity}[:;](?:ladokInstitutionskod|{Gmai.DepartmentScope})=([^:;=]+){OwnUniversity}",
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
              <InputDataConnector ref="myLDAP" attributeNames="{string.Join(' ', Sources)}"/>
            {string.Join('\n', maps)}
              <AttributeEncoder xsi:type="SAML2String" name="{Entitlement}" friendlyName="eduPersonEntitlement" encodeType="false"/>
            </AttributeDefinition>
            """;
    }

    private string ShibbolethRules =>
        string.Join(
            '\n',
            OtherAttributes.Select(name => $"  <AttributeRule attributeID=\"{name}\" permitAny=\"true\"/>")
        );

    public string ShibbolethFilter() =>
        $"""
            <AttributeFilterPolicy id="nyaweb">
              <PolicyRequirementRule xsi:type="Requester" value="{SecurityElement.Escape(entityId)}"/>
              <AttributeRule attributeID="nyaEntitlement" permitAny="true"/>
            {ShibbolethRules}
            </AttributeFilterPolicy>
            """;

    public string Adfs() =>
        $"""
            $rules = @'
            {AdfsEntitlementRules()}
            {string.Join('\n', OtherAttributes.Select(AdfsRulesFor))}
            '@
            $trust = Get-AdfsRelyingPartyTrust -Identifier {ForPowerShell(entityId)}
            $trust | Set-AdfsRelyingPartyTrust -IssuanceTransformRules ($trust.IssuanceTransformRules + $rules)
            {AdfsSignature(entityId)}
            """;

    /// <summary>The rule is in single quotes, since PowerShell would empty $1 and $2 in double ones.</summary>
    public string AdfsToolkit()
    {
        var ownRules = OtherAttributes
            .Prepend("transient-id")
            .Select(name => $"$ManualSPSettings.TransformRules.'{name}' = $AllTransformRules.'{name}'");
        return $$"""
            $ManualSPSettings = @{
                TransformRules = [Ordered]@{}
                HashAlgorithm = '{{Algorithms.RsaSha256}}'
            }
            {{string.Join('\n', ownRules)}}
            $ManualSPSettings.TransformRules.'nyaEntitlement' = [PSCustomObject]@{
                Attribute = @()
                Rule = @'
            {{AdfsEntitlementRules()}}
            '@
            }
            $IssuanceTransformRuleManualSP[{{ForPowerShell(entityId)}}] = $ManualSPSettings
            """;
    }

    /// <summary>
    /// The filter runs just before SimpleSAMLphp's own attribute limit, which has priority 50, and takes a priority
    /// that no other filter has. It reads attributes by either their OID or their plain name.
    /// </summary>
    public string SimpleSamlPhp()
    {
        var rewrites = Rewrites.Select(rewrite => $"            '/^{rewrite.From}$/i' => '{rewrite.To}',");
        return $$"""
            $nyaPriority = 49;
            while (isset($metadata[array_key_last($metadata)]['authproc'][$nyaPriority])) {
                $nyaPriority--;
            }
            $metadata[array_key_last($metadata)]['authproc'][$nyaPriority] = [
                'class' => 'core:PHP',
                'code' => <<<'CODE'
                    if ($state['Destination']['entityid'] !== {{ForPhp(entityId)}}) {
                        return;
                    }
                    $rewrites = [
            {{string.Join('\n', rewrites)}}
                    ];
                    $usesOids = preg_grep('/^urn:oid:/', array_keys($attributes));
                    $kept = [];
                    foreach ([{{string.Join(", ", Sources.Append(Entitlement).Select(ForPhp))}}] as $name) {
                        $kept = array_merge($kept, $attributes[$name] ?? []);
                        unset($attributes[$name]);
                    }
                    $values = preg_filter(array_keys($rewrites), array_values($rewrites), $kept);
                    if ($values) {
                        $attributes[$usesOids ? '{{Entitlement}}' : 'eduPersonEntitlement'] = array_values(array_unique($values));
                    }
                    CODE,
            ];
            """;
    }

    private string AdfsEntitlementRules()
    {
        const string Kept = "urn:nyaweb:directory";
        var issues = Rewrites.Select(rewrite =>
            AdfsIssue(
                $"Type == \"{Kept}\", Value =~ \"(?i)^{rewrite.From}$\"",
                Entitlement,
                $"RegExReplace(c.Value, \"(?i)^{rewrite.From}$\", \"{rewrite.To}\")"
            )
        );
        return string.Join('\n', [.. Sources.Select(source => AdfsLookUp(source, Kept)), .. issues]);
    }

    /// <summary>Active Directory has no eduPersonPrincipalName, so that is made from the account's name.</summary>
    private string AdfsRulesFor(string friendlyName)
    {
        var name = AttributeName.All.Single(known => known.FriendlyName == friendlyName);
        var kept = $"urn:nyaweb:{friendlyName}";
        var (source, value) =
            name.Attribute == SamlAttribute.PrincipalName
                ? ("sAMAccountName", $"c.Value + \"@{scope}\"")
                : (friendlyName, "c.Value");
        return $"{AdfsLookUp(source, kept)}\n{AdfsIssue($"Type == \"{kept}\"", name.Uri, value)}";
    }

    private static string AdfsLookUp(string attribute, string claim) =>
        $$"""
            c:[Type == "http://schemas.microsoft.com/ws/2008/06/identity/claims/windowsaccountname", Issuer == "AD AUTHORITY"]
             => add(store = "Active Directory", types = ("{{claim}}"), query = ";{{attribute}};{0}", param = c.Value);
            """;

    private static string AdfsIssue(string condition, string claim, string value) =>
        $"""
            c:[{condition}]
             => issue(Type = "{claim}",
                  Value = {value},
                  Properties["http://schemas.xmlsoap.org/ws/2005/05/identity/claimproperties/attributename"] = "urn:oasis:names:tc:SAML:2.0:attrname-format:uri");
            """;

    private static string ForPowerShell(string text) => $"'{text.Replace("'", "''")}'";

    private static string ForPhp(string text) => $"'{text.Replace(@"\", @"\\").Replace("'", @"\'")}'";
}
