using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public class NoticeTests
{
    /// <summary>If this fails for a new package, put the text of its licence in NyaWeb/ThirdParty/.</summary>
    [Fact]
    public void PublishedFolder_HasANoticeAndALicenceTextForEveryPackageInIt()
    {
        using var folder = new TempFolder();
        var configuration = typeof(NoticeTests)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
            .Configuration;

        Child.Tool(
            "dotnet",
            "publish",
            Repository.Path("NyaWeb"),
            "-c",
            configuration,
            "--no-build",
            "--disable-build-servers",
            "-o",
            folder.Path
        );

        var notices = File.ReadAllText(folder["THIRD-PARTY-NOTICES.txt"]);
        var packages = PackagesIn(folder["NyaWeb.deps.json"]);
        Assert.Contains(packages, package => package.StartsWith("ITfoxtec.Identity.Saml2 ", StringComparison.Ordinal));
        Assert.All(packages, package =>
        {
            var licences = Regex
                .Match(notices, $@"\n{Regex.Escape(package)}\n  Licence: (.+)\n  By: \S")
                .Groups[1]
                .Value;
            bool HasText(string licence) =>
                File.Exists(folder[$"third-party/{licence}.txt"])
                || File.Exists(folder[$"third-party/{package.Split(' ')[0]}/{licence}"]);

            Assert.True(licences.Split(" OR ").Any(HasText), $"{package} has no notice, or no text for '{licences}'.");
        });
        Assert.Contains("Apache License", File.ReadAllText(folder["third-party/Apache-2.0.txt"]));
        Assert.Contains(
            "Legion of the Bouncy Castle",
            File.ReadAllText(folder["third-party/BouncyCastle.Cryptography/LICENSE.md"])
        );
    }

    /// <summary>Each as "name version". A package that only depends on others has no files here.</summary>
    private static List<string> PackagesIn(string dependencies)
    {
        var libraries = JsonNode.Parse(File.ReadAllText(dependencies))!["targets"]!.AsObject().Last().Value!.AsObject();
        var withFiles = libraries.Where(library => library.Value!.AsObject().Any(part => part.Key != "dependencies"));
        return
        [
            .. withFiles
                .Select(library => library.Key.Replace('/', ' '))
                .Where(name => !name.StartsWith("NyaWeb ", StringComparison.Ordinal)),
        ];
    }
}
