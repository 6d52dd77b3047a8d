using NyaWeb.Access;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

public class TextFuzzTests(RoundSite round) : IClassFixture<RoundSite>
{
    private static readonly string[] Pasted =
    [
        string.Join('\n', Login.Lund),
        $"entitlement: {string.Join(';', Login.Lund)};{Login.G}department:o=LU\\;{Login.U}=3011,4500",
        $"dn: uid=a\neduPersonEntitlement: {Login.G}depart\n ment:o=LU\neduPersonEntitlement:: {Visitor.Base64(Login.Lund[2])}\n",
        $"urn:mace:swamid.se:gmai:nya_dw:base:o=lu.se\n{Login.G}department_assessment:o=UU\nurn:mace:swami.se:gmai:NyA:base",
    ];

    private Site Site => round.Site;

    [Fact]
    public Task Entitlements_GiveNothingThatTheyDoNotSpell() => Fuzz.RunAsync(2000, mutator =>
        {
            var organisations = Site.Get<SnapshotStore>().Catalog.Organisations;
            var values = PastedValues.Split(mutator.Text(mutator.Any(Pasted)));

            var access = Translation.Translate(values, organisations, speaksFor: ["LU"]);

            Assert.All(access.Verdicts.Where(verdict => verdict.Grant is not null), verdict =>
                Assert.Matches(
                    $@"^urn:mace:swami\.se:gmai:nya-dw:{verdict.Grant!.Role}([:;]\S+)?[:;]o=lu($|[:;])",
                    Gmai.Fold(verdict.Value)
                )
            );
            Assert.All(
                access.Verdicts.SelectMany(verdict => Corrections.For(verdict, organisations, ["LU"])),
                correction => Assert.Null(Gmai.Parse(correction)!.Reason)
            );
        });

    [Fact]
    public Task CheckPage_Answers() =>
        Fuzz.RunAsync(200, async mutator =>
            Site.AssertNoFault(await Site.Visitor().PostAsync("/check", ("values", mutator.Text(mutator.Any(Pasted)))))
        );

    [Fact]
    public Task IdentityNumber_ThatIsRead_IsReadTheSameWhenWrittenOut() => Fuzz.RunAsync(2000, mutator =>
        {
            var text = mutator.Text(mutator.Any("20030101-2399", "200101+T036", "2312892397"));
            if (IdentityNumber.Parse(text) is { } number)
            {
                var twelve = number.Twelve(2027);
                IdentityNumber.CanBeAPersons(twelve, new DateOnly(2027, 1, 1));
                Assert.Equal(twelve, IdentityNumber.Parse(IdentityNumber.Format(twelve))!.Value.Twelve(2027));
            }
        });

    [Fact]
    public async Task Search_AnswersAndNeverFindsTheProtected()
    {
        var visitor = await Site.SignInAsync();
        var token = (await visitor.GetAsync("/applicants")).Attributes("[name=__RequestVerificationToken]", "value")[0];
        await Fuzz.RunAsync(400, async mutator =>
        {
            var query = mutator.Any(
                "Öberg, Åsa 2003-01-01",
                "Hemlig Skyddad T023",
                "900101-T023",
                "Bo <bo@example.org>",
                "zoë d'Åkesson-Berg 1990"
            );
            var posted = await visitor.PostAsync(
                mutator.Any("/applicants", "/lists"),
                ("query", mutator.Text(query)),
                ("__RequestVerificationToken", token)
            );

            var page = posted.Status == 303 ? await visitor.GetAsync(posted.Location) : posted;

            Site.AssertNoFault(page);
            Assert.DoesNotContain("/applicants/a5", page.Body);
        });
    }

    [Fact]
    public async Task Addresses_Answer()
    {
        string[] addresses =
        [
            "/lists?round=HT2027&offering=LU-ALG&kind=reserves&sort=score&order=desc&page=1&group=BI&result=reserve&first=yes",
            "/lists?department=3011&view=emails&format=xlsx&search=abc",
            "/statistics?round=HT2027&compare=HT2027&sort=fill&format=csv",
            "/applicants/a1?back=/lists?page=2&lang=en",
            "/check?role=base&university=LU&departments=3011,4500",
            "/saml/login?entityID=https://idp.lu.se.test/idp&returnUrl=/lists",
        ];
        var visitor = await Site.SignInAsync();
        await Fuzz.RunAsync(300, async mutator =>
        {
            var parts = mutator.Any(addresses).Split('?', 2);
            var query = Uri.EscapeDataString(mutator.Text(parts[1])).Replace("%3D", "=").Replace("%26", "&");

            Site.AssertNoFault(await visitor.Copy().GetAsync($"{parts[0]}?{query}"));
        });
    }
}
