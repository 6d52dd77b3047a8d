using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class CommandLineTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public CommandLineTests() => new DemoExport(_settings.Folder["export"], 5).Write();

    public void Dispose() => _settings.Dispose();

    [Theory]
    [InlineData("import {}/export --dryrun", "--dryrun")]
    [InlineData("import --force {}/export", "--force")]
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
        var before = Files();

        var outcome = Run(arguments);

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(named, outcome.Errors);
        Assert.Equal(before, Files());
    }

    [Theory]
    [InlineData("help", "doctor")]
    [InlineData("-h", "doctor")]
    [InlineData("--help", "--Section:Setting=value")]
    [InlineData("import --help", "NyaWeb import <FOLDER>")]
    [InlineData("import {}/export -h", "NyaWeb import <FOLDER>")]
    [InlineData("help demo", "--applicants <N>")]
    [InlineData("check --help", "--json")]
    [InlineData("key --help", "NyaWeb key <FILE>")]
    [InlineData("doctor --help", "NyaWeb doctor")]
    [InlineData("health --help", "NyaWeb health")]
    [InlineData("--version", @"^\d+\.\d+\.\d+(\+[0-9a-f]{40})?$")]
    public void Run_HelpOrVersion_AnswersAndChangesNothing(string arguments, string pattern)
    {
        var before = Files();

        var outcome = Run(arguments);

        Assert.Equal(0, outcome.Status);
        Assert.Matches(pattern, outcome.Output);
        Assert.Equal(before, Files());
    }

    [Theory]
    [InlineData("import {}/export --Storage:Directory {}/new", "new/admissions/snapshot.db")]
    [InlineData("import {}/export --storage:directory={}/new --environment Development", "new/admissions/snapshot.db")]
    [InlineData("demo --out={}/new --Applicants=5 --seed -3 --seed 4 --Saml:BaseUrl=x", "5 applicants")]
    [InlineData("doctor Saml:EntityId=urn:one", "urn:one")]
    [InlineData("doctor /Saml:EntityId urn:two --OTEL_SERVICE_NAME=x", "urn:two")]
    [InlineData("check --json --json", "\"university\":\"LU\"")]
    public void Run_ReleasedWayOfCalling_StillWorks(string arguments, string said)
    {
        var outcome = Run(arguments);

        Assert.Equal(0, outcome.Status);
        Assert.Contains(said, outcome.Output);
    }

    [Fact]
    public async Task Serve_WithTheFrameworksOptions_TakesThem()
    {
        var port = Ports.Free();
        using var site = new Child(
            [
                .. Child.NyaWeb,
                "--urls",
                $"http://127.0.0.1:{port}",
                "--environment=Development",
                "Operator:ServiceName=Renamed",
            ],
            _settings
        );
        await site.ListeningAsync(port);
        using var http = Visitor.ClientFor(port);

        var page = await new Visitor(http).GetAsync("/");

        Assert.Equal("Renamed", page.Text(".brand"));
        Assert.Single(page.Texts("#accounts"));
    }

    private Outcome Run(string arguments) =>
        Child.Run(
            [.. Child.NyaWeb, .. arguments.Replace("{}", _settings.Folder.Path).Split(' ')],
            _settings,
            $"{Login.G}base:o=LU"
        );

    private string[] Files() =>
        [
            .. Directory
                .GetFileSystemEntries(_settings.Folder.Path, "*", SearchOption.AllDirectories)
                .Select(path => $"{path} {File.GetLastWriteTimeUtc(path):O}")
                .Order(),
        ];
}
