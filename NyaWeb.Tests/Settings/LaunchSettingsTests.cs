using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Settings;

public class LaunchSettingsTests
{
    [Fact]
    public void Profile_HasTheSettingsOfTheScriptThatStartsTheSite()
    {
        var script = File.ReadAllText(Repository.Path("scripts/run"));
        var json = JsonNode.Parse(File.ReadAllText(Repository.Path("NyaWeb/Properties/launchSettings.json")))!;
        var profile = json["profiles"]!["NyaWeb"]!;

        // An IDE starts the site in the project's folder, and the script in the repository's.
        var expanded = script
            .Replace("$idp_metadata", Regex.Match(script, "idp_metadata=(.*)").Groups[1].Value)
            .Replace("$storage", Regex.Match(script, "storage=(.*)").Groups[1].Value)
            .Replace("$PWD", "..")
            .Replace("\"", "");
        var inScript = Regex.Matches(expanded, @"(\w+=.*) \\\n").Select(match => match.Groups[1].Value);
        var inProfile = profile["environmentVariables"]!.AsObject().Select(setting => $"{setting.Key}={setting.Value}");

        Assert.Equal(inScript.Order(), inProfile.Append($"ASPNETCORE_URLS={profile["applicationUrl"]}").Order());
    }
}
