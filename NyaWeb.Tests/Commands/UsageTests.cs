using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Commands;

public sealed class UsageTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public UsageTests() => new DemoExport(_settings.Folder["export"], 5).Write();

    public void Dispose() => _settings.Dispose();

    [Theory]
    [InlineData("import {}/export --dryrun", "--dryrun")]
    [InlineData("import --forse {}/export", "--forse")]
    [InlineData("import {}/export -n", "-n")]
    [InlineData("import {}/export --check=yes", "--check")]
    [InlineData("import {}/export --version", "--version")]
    [InlineData("import {}/export --Storage:Directory", "needs a value")]
    [InlineData("import {}/export --Storage__Directory={}/new", "--storage__directory")]
    [InlineData("import {}/export {}/export", "export")]
    [InlineData("improt {}/export", "improt")]
    [InlineData("key --force", "--force")]
    [InlineData("key {}/new.pem --bits 2048", "--bits")]
    [InlineData("demo --applicants 5 --out {}/new --sead 2", "--sead")]
    [InlineData("demo --applicants 5 --out --quiet", "--quiet")]
    [InlineData("demo --applicants 0 --out {}/new", "from 1 to")]
    [InlineData("check --jsno", "--jsno")]
    [InlineData("doctor --fix", "--fix")]
    [InlineData("health --wait 5", "--wait")]
    [InlineData("--port 8080", "--port")]
    [InlineData("--urls", "needs a value")]
    [InlineData("help improt", "improt")]
    public void Run_UnknownFlagOrWord_ExitsWith2AndChangesNothing(string arguments, string named)
    {
        var before = _settings.Folder.Listing();

        var outcome = Run(arguments);

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(named, outcome.Errors);
        Assert.Equal(before, _settings.Folder.Listing());
    }

    [Theory]
    [InlineData("import")]
    [InlineData("improt folder")]
    [InlineData("demo --applicants many --out folder")]
    [InlineData("check values.txt")]
    public void Command_WrongUsage_PrintsTheUsage(string arguments)
    {
        var outcome = Cli.Run(_settings, arguments.Split(' '));

        Assert.Equal(2, outcome.Status);
        Assert.Contains("Usage: NyaWeb", outcome.Errors);
    }

    [Theory]
    [InlineData("import {}/export --Storage:Directory {}/new", "new/admissions/snapshot.db")]
    [InlineData("import {}/export --storage:directory={}/new --environment Development", "new/admissions/snapshot.db")]
    [InlineData("demo --out={}/new --Applicants=5 --seed -3 --seed 4 --Saml:BaseUrl=x", "5 applicants")]
    [InlineData("doctor Saml:EntityId=urn:one", "urn:one")]
    [InlineData("doctor /Saml:EntityId urn:two --OTEL_SERVICE_NAME=x", "urn:two")]
    public void Run_ReleasedWayOfCalling_StillWorks(string arguments, string said)
    {
        var outcome = Run(arguments);

        Assert.Equal(0, outcome.Status);
        Assert.Contains(said, outcome.Output);
    }

    private Outcome Run(string arguments) =>
        Cli.Run(_settings, arguments.Replace("{}", _settings.Folder.Path).Split(' '));
}
