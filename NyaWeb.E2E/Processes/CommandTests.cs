using System.Text.Json.Nodes;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class CommandTests : IDisposable
{
    private readonly SiteSettings _settings = new();

    public void Dispose() => _settings.Dispose();

    [Theory]
    [InlineData($"{Login.G}base:o=LU;urn:other", 0, "Lunds universitet (LU)")]
    [InlineData($"{Login.G}department:o=LU:{Login.U}=1100", 1, "unknown-department")]
    [InlineData("urn:mace:swami.se:gmai:NyA:base:o=LU", 1, $"use instead: {Login.G}base:o=LU")]
    [InlineData("urn:other", 1, "Roles:       none")]
    [InlineData("\n", 2, "no values")]
    public void Check_Values_GiveAUsefulStatus(string input, int status, string text)
    {
        var outcome = Child.Run([.. Child.NyaWeb, "check"], _settings, input);

        Assert.Equal(status, outcome.Status);
        Assert.Contains(text, outcome.Output + outcome.Errors);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Check_AsJson_GivesTheModelWithOrWithoutASnapshot(bool hasSnapshot)
    {
        _settings["Storage:Directory"] = _settings.Folder[hasSnapshot ? "data" : "empty"];

        var outcome = Child.Run(
            [.. Child.NyaWeb, "check", "--json"],
            _settings,
            string.Join('\n', [.. Login.Lund, $"{Login.G}base"])
        );

        var departmentsChecked = hasSnapshot ? "true" : "false";
        Assert.Equal(
            $$"""
            {"roles":["base","department"],"university":"LU","departments":["3011","4500"],"ignored":[{"value":"{{Login.G}}base","reason":"missing-university","corrections":[]}],"issuerChecked":false,"departmentsChecked":{{departmentsChecked}}}
            """,
            JsonNode.Parse(outcome.Output)!.ToJsonString()
        );
    }

    [Fact]
    public async Task Doctor_SeveralThingsBroken_NamesThemAll()
    {
        await using var federation = new LoopbackServer(LoopbackServer.Status(500));
        _settings.WithSigned(federation.Url).WithSigned(federation.Url, "Mdq", index: 1)["Storage:Redis"] =
            $"127.0.0.1:{Ports.Free()}";
        File.Delete(_settings.Snapshots.Path);

        var outcome = Child.Run([.. Child.NyaWeb, "doctor"], _settings);

        Assert.Equal(1, outcome.Status);
        Assert.Collection(
            outcome.Output.Split('\n').Where(line => line.StartsWith("FAIL", StringComparison.Ordinal)),
            line => Assert.Matches("Saml:Metadata:0:Source.*500", line),
            line => Assert.Matches("Saml:Metadata:1:Source.*500", line),
            line => Assert.Contains("Storage:Redis", line),
            line => Assert.Contains("NyaWeb import", line)
        );
    }

    [Fact]
    public void Key_NewFile_IsUsableAndNeverOverwritten()
    {
        var file = _settings.Folder["saml.pem"];
        Child.Tool([.. Child.NyaWeb, "key", file]);
        var first = File.ReadAllText(file);
        Child.Tool([.. Child.NyaWeb, "key", file]);
        (_settings["Saml:Keys:0:Certificate"], _settings["Saml:Keys:0:PrivateKey"]) = (file, file);

        Assert.Equal(first, File.ReadAllText(file));
        Assert.Matches(
            "ok    Saml:Keys:0 has a matching private key[^\n]*\nok ",
            Child.Run([.. Child.NyaWeb, "doctor"], _settings).Output
        );
    }
}
