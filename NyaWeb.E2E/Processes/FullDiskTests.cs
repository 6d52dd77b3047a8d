using NyaWeb.E2E.Support;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>A limit of 0 on the size of files fails every write as a full disk does, and can be lifted without root.</summary>
public sealed class FullDiskTests : IDisposable
{
    private static readonly string[] IgnoringTheSignal = ["bash", "-c", "trap '' XFSZ; exec \"$@\"", "-"];

    private readonly SiteSettings _settings = new() { ["DOTNET_EnableWriteXorExecute"] = "0" };

    public void Dispose() => _settings.Dispose();

    [Fact]
    public async Task SignOut_Holds_AlsoAfterAKillAndWhenThereIsRoomAgain()
    {
        using var node = await new Node(_settings) { Prefix = IgnoringTheSignal }.StartAsync();
        var (leaving, staying) = (await node.Visitor().SignInAsync(), await node.Visitor().SignInAsync());
        var stolen = leaving.Copy();
        var token = (await leaving.GetAsync("/me")).Attributes("[name=__RequestVerificationToken]", "value")[0];
        node.Errors.Expect("was not audited");
        Child.Tool("prlimit", $"--pid={node.Child.Process.Id}", "--fsize=0:");

        var reply = await leaving.PostAsync("/saml/logout", ("__RequestVerificationToken", token));

        Assert.StartsWith("/signed-out", reply.Location);
        Assert.False(await stolen.IsSignedInAsync());
        await node.StartAsync();
        await Wait.UntilAsync(
            () => Directory.GetFiles(_settings.Folder["data/sessions"], "removed-*").Length == 0,
            "the purge"
        );
        Assert.Equal((false, true), (await stolen.IsSignedInAsync(), await staying.IsSignedInAsync()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task SessionsEnd_Holds_AndSaysThatItWasNotAudited(bool isSiteRunning)
    {
        using var node = await new Node(_settings).StartAsync();
        var visitor = await node.Visitor().SignInAsync();
        if (!isSiteRunning)
        {
            node.Child.Signal("TERM");
            node.Child.WaitForExit();
        }

        string[] command =
        [
            .. IgnoringTheSignal,
            "prlimit",
            "--fsize=0:",
            .. Child.NyaWeb,
            "sessions",
            "end",
            "--user",
            "lova@lu.se",
        ];
        var outcome = Child.Run(command, node.Settings);

        Assert.Contains("Ended 1 session.", outcome.Output + outcome.Errors);
        Assert.Contains("The sessions have ended, but", outcome.Errors);
        if (!isSiteRunning)
        {
            await node.StartAsync();
        }

        Assert.False(await visitor.IsSignedInAsync());
    }
}
