using System.Text.Json.Nodes;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Audit;

public class AuditFileTests
{
    [Theory]
    [InlineData("rm *.jsonl")]
    [InlineData("gzip *.jsonl")]
    [InlineData("for f in *.jsonl; do mv $f $f.1; done")]
    [InlineData("for f in *.jsonl; do mv $f $f.1; touch $f; done")]
    [InlineData("truncate -s 0 *.jsonl")]
    [InlineData("truncate -s -9 *.jsonl")]
    [InlineData("rm -r \"$PWD\"")]
    [Trait(Needs.Name, Needs.Program)]
    public async Task View_AfterTheFileIsDisturbed_IsRecordedOnALineOfItsOwn(string command)
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        var folder = site.Settings.Folder["data/audit"];

        Child.Tool("sh", "-c", $"cd '{folder}' && {command}");

        Assert.Equal(200, (await visitor.GetAsync("/applicants/A0000001")).Status);
        var line = File.ReadAllLines(Directory.GetFiles(folder, "*.part002.jsonl").Single()).Single();
        Assert.Equal("view-applicant", JsonNode.Parse(line)!["Action"].Text());
        Assert.Contains("was moved, removed or changed", site.Log);
    }

    [Fact]
    public async Task Audit_CannotBeWritten_StopsAllButSigningOutUntilItCan()
    {
        await using var site = new Site(
            new(TestIdp.Lund)
            {
                ["Access:Issuers:0:EntityId"] = TestIdp.Lund.EntityId,
                ["Access:Issuers:0:Universities"] = "UU",
            }
        );
        site.Errors.Expect("audit log cannot be written");
        var leaving = await site.SignInAsync();
        var staying = await site.SignInAsync(Login.With($"{Login.G}base:o=LU", $"{Login.G}base:o=UU"));
        var arriving = site.Visitor();
        var folder = site.Settings.Folder["data/audit"];
        Directory.Delete(folder, recursive: true);
        File.WriteAllText(folder, "not a folder");

        await site.ReadyBecomesAsync(503);
        Assert.Equal((500, false), ((await arriving.TrySignInAsync()).Status, await arriving.IsSignedInAsync()));
        Assert.Equal(500, (await staying.SubmitAsync("/me", "/me", ("university", "UU"))).Status);
        Assert.Equal("LU", (await staying.MeAsync())["university"].Text());
        Assert.Equal("MissingRole", (await staying.GetAsync("/lists")).Cause);
        Assert.StartsWith(TestIdp.Lund.Origin, (await leaving.SignOutAsync()).Location);
        Assert.Contains("was not audited", site.Log);

        File.Delete(folder);
        await site.ReadyBecomesAsync(200);
        Assert.Equal(200, (await staying.GetAsync("/applicants/A0000001")).Status);
        Assert.Equal(["view-applicant"], site.Audit.Select(record => record["Action"].Text()));
    }

    [Fact]
    public async Task Verify_AfterTodaysFileIsDeletedAndOneMoreRequest_Fails()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        await visitor.GetAsync("/applicants/A0000001");

        Array.ForEach(Directory.GetFiles(site.Settings.Folder["data/audit"]), File.Delete);
        await visitor.GetAsync("/applicants/A0000002");
        await site.RestartAsync();

        Cli.Run(site.Settings, "audit", "verify", "--log", site.Settings.Folder.Write("site.log", site.Log))
            .AssertFault("2 lines before it are missing");
        Assert.Contains("Retention has not deleted them", Cli.Run(site.Settings, "audit", "verify").Output);
        Assert.Contains("Lines are missing", Cli.Run(site.Settings, "audit", "--applicant", "A0000001").Errors);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(int.MaxValue)]
    public async Task ListFile_ThatAPowerCutHasCutShort_IsWrittenAgainByTheNextExport(int bytesLost)
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        await visitor.GetAsync("/lists?format=csv");
        var file = Directory.GetFiles(site.Settings.Folder["data/audit/lists"]).Single();
        File.WriteAllBytes(file, [.. File.ReadAllBytes(file).SkipLast(bytesLost)]);
        Assert.Equal(1, Cli.Run(site.Settings, "audit", "verify").Status);

        await visitor.GetAsync("/lists?format=csv");

        Assert.Equal(0, Cli.Run(site.Settings, "audit", "verify").Status);
    }
}
