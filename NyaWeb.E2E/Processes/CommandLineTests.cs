using NyaWeb.Admissions.Demo;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class CommandLineTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public CommandLineTests() => new DemoExport(_settings.Folder["export"], 5).Write();

    public void Dispose() => _settings.Dispose();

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
        var before = _settings.Folder.Listing();

        var outcome = Run(arguments);

        Assert.Equal(0, outcome.Status);
        Assert.Matches(pattern, outcome.Output);
        Assert.Equal(before, _settings.Folder.Listing());
    }

    [Fact]
    public void Check_NearMiss_IsCorrectedAsOnThePage()
    {
        var outcome = Child.Run(
            [.. Child.NyaWeb, "check", $"--Storage:Directory={_settings["Storage:Directory"]}"],
            input: "urn:mace:swamid.se:gmai:nya_dw:base:o=LU"
        );

        Assert.Equal(1, outcome.Status);
        Assert.Matches($"wrong-prefix: .*\n  use instead: {Login.G}base:o=LU", outcome.Output);
    }

    [Fact]
    public void Check_WithItsFlagTwice_StillWorks()
    {
        var outcome = Run("check --json --json");

        Assert.Equal(0, outcome.Status);
        Assert.Contains("\"university\":\"LU\"", outcome.Output);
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

        // Only Development logs plain text.
        site.Signal("TERM");
        Assert.Contains(" INF Application started", site.WaitForExit().Output);
    }

    private Outcome Run(string arguments) =>
        Child.Run(
            [.. Child.NyaWeb, .. arguments.Replace("{}", _settings.Folder.Path).Split(' ')],
            _settings,
            $"{Login.G}base:o=LU"
        );
}
