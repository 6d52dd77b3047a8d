using System.CommandLine;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Logging;
using NyaWeb.Tests.Admissions;
using NyaWeb.Tests.Pages;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Approved;

public class OutputTests(SampleSite sample) : IClassFixture<SampleSite>
{
    [Fact]
    public void Help_OfEveryCommand_IsAsApproved() => Approval.Verify("help", HelpOf([]));

    [Fact]
    public async Task Headings_OfEveryExport_AreAsApproved()
    {
        string[] exports =
        [
            "/lists?kind=applicants",
            "/statistics?view=offerings",
            "/statistics?view=departments",
            "/statistics?view=years",
        ];
        List<string> lines = [];
        foreach (var language in new[] { "sv", "en" })
        {
            var visitor = await sample.Site.SignInAsync();
            await visitor.GetAsync($"/?lang={language}");
            foreach (var url in exports)
            {
                var headings = (await visitor.GetAsync($"{url}&format=csv")).Csv()[0];
                var inWorkbook = (await visitor.GetAsync($"{url}&format=xlsx")).Xlsx()[0];

                Assert.Equal(headings, inWorkbook.Select(cell => cell.Trim('"')));
                lines.AddRange([$"# {url} in {language}", .. headings]);
            }
        }

        Approval.Verify("export-headings", lines);
    }

    [Fact]
    public void LogMessages_AreAsApproved()
    {
        var messages =
            from type in typeof(Program).Assembly.GetTypes()
            from method in type.GetMethods(BindingFlags.NonPublic | BindingFlags.Instance)
            let message = method.GetCustomAttribute<LoggerMessageAttribute>()
            where message is not null
            select $"{type.FullName} {message.Level}: {message.Message}";

        Approval.Verify("log-messages", messages.Order(StringComparer.Ordinal));
    }

    /// <summary>A command's help, and then that of each command that it lists.</summary>
    private static IEnumerable<string> HelpOf(string[] command)
    {
        // The parser names the program after the process, which here is the test runner.
        var help = Cli.Run([.. command, "--help"]).Output.Replace($"  {RootCommand.ExecutableName} ", "  NyaWeb ");
        var listed = help.Split("\nCommands:\n") is [_, var list]
            ? Regex.Matches(list, @"(?m)^  (\w+)").Select(name => name.Groups[1].Value)
            : [];
        return
        [
            $"# {string.Join(' ', command.Prepend("NyaWeb"))} --help",
            help,
            .. listed.SelectMany(name => HelpOf([.. command, name])),
        ];
    }
}
