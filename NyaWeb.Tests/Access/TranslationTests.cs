using CsCheck;
using NyaWeb.Access;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Access;

public class TranslationTests
{
    private const string G = Login.G;
    private const string U = Login.U;

    internal static readonly Organisations Known = new(
        [
            new("LU", "Lunds universitet", "Lund University"),
            new("UU", "Uppsala universitet", ""),
            new("KTH", "KTH", ""),
        ],
        [
            new("LU", "3011", ""),
            new("LU", "4500", ""),
            new("LU", "007", ""),
            new("LU", "Ab1", ""),
            new("UU", "1100", ""),
            new("UU", "3011", ""),
        ]
    );

    private static readonly string[] Trusted = ["LU", "UU"];

    private static readonly Gen<string> Value = Gen.Select(
        Seeded.OneOf(
            G,
            G,
            G,
            G.ToUpperInvariant(),
            $" {G}",
            "urn:mace:swami.se:gmai:NyA:",
            "urn:mace:swami.se:gmai:ladok:"
        ),
        Seeded.OneOf("base", "department", "BASE", "department_assessment", ""),
        Seeded
            .OneOf(
                ":o=LU",
                ":o=lu",
                ":o=UU",
                ":o=KTH",
                ":o=XX",
                $":{U}=3011",
                $";{U}=4500",
                $":{U}=1100",
                ":ou=1",
                ":",
                "="
            )
            .Array[0, 3],
        (prefix, role, scopes) => prefix + role + string.Concat(scopes)
    );

    [Theory]
    [InlineData(
        "§2.2.5",
        $"{G}department:o=LU:{U}=4500 {G}department:o=LU:{U}=3011 {G}base:o=LU",
        "base,department LU 3011,4500"
    )]
    [InlineData("§2.2", $"{G}department:o=LU;{U}=4500", "department LU 4500")]
    [InlineData(
        "§2.2",
        $"URN:MACE:SWAMI.SE:GMAI:NYA-DW:Department:O=lu:NOREDUORGUNITUNIQUENUMBER=aB1",
        "department LU Ab1"
    )]
    [InlineData("§2.2", $"\n\t{G}department:{U}=4500:o=LU:o=lu:{U}=4500\n", "department LU 4500")]
    [InlineData("§2.2.3", $"{G}department:o=LU:{U}=007", "department LU 007")]
    [InlineData("§2.2.3", $"{G}department:o=LU:{U}=7", "department LU  unknown-department")]
    [InlineData("§2.2.3", $"{G}department:o=LU:{U}=1100:{U}=3011", "department LU 3011 unknown-department")]
    [InlineData("§2.1.1", $"{G}department:o=LU", "department LU ")]
    [InlineData("§2.2.4", $"{G}base:o=LU:{U}=3011 {G}department:o=LU:{U}=4500", "base,department LU 3011,4500")]
    [InlineData("§2.2.4", $"{G}department:o=UU:{U}=3011 {G}base:o=LU", "base LU  other-university")]
    [InlineData("§2.2.4", $"{G}base:o=KTH {G}department:o=UU", "department UU  issuer-not-trusted")]
    [InlineData(
        "§2.2",
        "urn:mace:swami.se:gmai:ladok:base:o=LU urn:mace:swami.se:gmai:nya-dw2:base:o=LU urn:mace:dir:entitlement:common-lib-terms base",
        "  "
    )]
    public void Translate_Values_GiveTheModel(string section, string values, string expected)
    {
        var model = Translate(values.Split(' '));

        Assert.Equal(
            $"{section} {expected}",
            $"{section} {string.Join(' ', [string.Join(',', model.Roles), model.University, string.Join(',', model.Departments), .. model.Ignored().Select(i => i.Reason)])}"
        );
    }

    [Theory]
    [InlineData("§2.2", "urn:mace:swami.se:gmai:NyA:base:o=LU", "wrong-application")]
    [InlineData("§2.2.1", $"{G}department_assessment:o=LU:{U}=4500", "unknown-role")]
    [InlineData("§2.2.1", $"{G}baſe:o=LU", "unknown-role")]
    [InlineData("§2.2.2", $"{G}base", "missing-university")]
    [InlineData("§2.2.2", $"{G}base:o=", "missing-university")]
    [InlineData("§2.2.2", $"{G}department:{U}=4500", "missing-university")]
    [InlineData("§2.2.2", $"{G}base:o=XX", "unknown-university")]
    [InlineData("§2.2.2", $"{G}base:o=\u212ATH", "unknown-university")]
    [InlineData("§2.2.2", $"{G}base:o=KTH", "issuer-not-trusted")]
    [InlineData("§2.2", $"{G}base:o=LU:ou=4500", "unknown-scope")]
    [InlineData("§2.2", $"{G}base:o=LU:o=UU", "malformed")]
    [InlineData("§2.2", $"{G}base:o=LU;{G}department:o=LU", "malformed")]
    [InlineData("§2.2", $"{G}base:o=LU {G}base:o=LU", "malformed")]
    [InlineData("§2.2", $"urn:other,{G}base:o=LU", "malformed")]
    [InlineData("§2.2", $"{G}base:o=LU:", "malformed")]
    [InlineData("§2.2", $"{G}base:o=LU:{U}=", "malformed")]
    [InlineData("§2.2", $"{G}base:o=LU=UU", "malformed")]
    [InlineData("§2.2", $"{G}base:o= LU", "malformed")]
    [InlineData("§2.2", $"{G}o=LU", "malformed")]
    [InlineData("§2.2", G, "malformed")]
    public void Translate_FaultyValue_IsIgnoredWithItsReason(string section, string value, string reason)
    {
        var model = Translate([value]);

        Assert.Equal([new(value, reason)], model.Ignored());
        Assert.True(model is { Roles: [], University: null, Departments: [] }, section);
    }

    [Fact]
    public void Translate_OrderAndRepeats_DoNotMatter() =>
        Gen.Select(Value.Array[0, 8], Gen.Int)
            .Holds(input =>
            {
                var (values, seed) = input;
                string[] shuffled = [.. values, .. values.Take(3)];
                new Random(seed).Shuffle(shuffled);

                Assert.Equal(Describe(Translate(values)), Describe(Translate(shuffled)));
            });

    [Fact]
    public void Translate_AnyString_NeitherThrowsNorInventsRights() =>
        Gen.Select(Value, Gen.Int[0, 80], Gen.String)
            .Holds(
                input =>
                {
                    var (value, at, noise) = input;
                    var model = Translate([noise, value.Insert(Math.Min(at, value.Length), noise)]);

                    Assert.Equal(model.Roles.Count == 0, model.University is null);
                    Assert.All(model.Departments, id => Assert.NotNull(Known.FindDepartment(model.University!, id)));
                    Assert.All(model.Verdicts.SelectMany(verdict => Corrections.For(verdict, Known, Trusted)), better =>
                        Assert.Empty(Translate([better]).Ignored())
                    );
                },
                count: 5000
            );

    [Fact]
    public void Translate_SeveralUniversities_NothingCrossesOver() =>
        Gen.Select(Value.Array[0, 30], Seeded.OneOf("LU", "UU", "KTH"))
            .Holds(input =>
            {
                var model = AccessModel.From(Translate(input.Item1).Verdicts, preferred: input.Item2);
                var alone = Translate(
                    input.Item1.Where(value =>
                        value.Contains($"o={model.University}", StringComparison.OrdinalIgnoreCase)
                    )
                );

                Assert.NotEqual("KTH", model.University);
                Assert.Equal(alone.Roles, model.Roles);
                Assert.Equal(alone.Departments, model.Departments);
            });

    [Theory]
    [InlineData("urn:mace:swami.se:gmai:NyA:base:o=LU", $"{G}base:o=LU")]
    [InlineData($"{G}base", $"{G}base:o=LU")]
    [InlineData($"{G}base:o=lu.se", $"{G}base:o=LU")]
    [InlineData($"{G}base:o = Lunds universitet:", $"{G}base:o=LU")]
    [InlineData($"{G}institution:o=LU:norEduOrgUnitUniqueIdentifier=7", $"{G}department:o=LU:{U}=007")]
    [InlineData($"{G}base:o=LU;{G}department:o=LU", $"{G}base:o=LU {G}department:o=LU")]
    [InlineData($"'{G}department:o=LU\\;{U}=3011;4500'", $"{G}department:o=LU:{U}=3011 {G}department:o=LU:{U}=4500")]
    [InlineData($"{G}base:o=LU {G}department:o=XX", "")]
    [InlineData($"{G}admin:o=LU;{G}base:o=LU", "")]
    [InlineData($"urn:other {G}base:o=LU", "")]
    [InlineData($"{G}department:o=LU:{U}=", "")]
    [InlineData($"{G}department:o=LU:{U}=/", "")]
    [InlineData($"{G}department:o=LU:", "")]
    [InlineData($"{G}base:o=LU:ou=4500", "")]
    [InlineData($"{G}department_assessment:o=LU", "")]
    [InlineData($"{G}base:o=XX", "")]
    [InlineData("urn:mace:swami.se:gmai:NyA:base:o=UU", "")]
    [InlineData($"{G}department:o=LU:{U}=1100", "")]
    public void Corrections_FaultyValue_AreGivenOnlyWhereCertain(string value, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ' ',
                Corrections.For(Translation.Translate([value], Known, ["LU"]).Verdicts.Single(), Known, ["LU"])
            )
        );

    [Theory]
    [InlineData($"{G}base:o=LU\r\n\r\n  {G}department:o=LU;{U}=4500\n")]
    [InlineData($"{G}base:o=LU;{G}department:o=LU;{U}=4500")]
    [InlineData($"entitlement: {G}base:o=LU; {G}department:o=LU\\;{U}=4500")]
    [InlineData(
        $"dn: uid=a,dc=lu\ncn: A\n B\n# note\neduPersonEntitlement:: dXJuOm1hY2U6c3dhbWkuc2U6Z21haTpu\n eWEtZHc6YmFzZTpvPUxV\neduPersonEntitlement: {G}depart\n ment:o=LU;{U}=4500\n"
    )]
    public void Split_LinesHeaderOrLdif_GivesTheSameValues(string pasted) =>
        Assert.Equal([$"{G}base:o=LU", $"{G}department:o=LU;{U}=4500"], PastedValues.Split(pasted));

    private static AccessModel Translate(IEnumerable<string> values) => Translation.Translate(values, Known, Trusted);

    private static string Describe(AccessModel model) => System.Text.Json.JsonSerializer.Serialize(model);
}
