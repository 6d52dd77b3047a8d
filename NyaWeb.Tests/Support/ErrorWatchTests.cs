using Microsoft.AspNetCore.Http;
using Xunit.Sdk;

namespace NyaWeb.Tests.Support;

/// <summary>The checks that the other tests rely on must themselves be able to fail.</summary>
public class ErrorWatchTests
{
    [Theory]
    [InlineData("""{"@mt":"Refused","@l":"Error"}""", true)]
    [InlineData("""{"@mt":"Stopped","@l":"Fatal"}""", true)]
    [InlineData("""{"@mt":"Not refreshed","@l":"Warning","@x":"System.Exception"}""", true)]
    [InlineData("12:00:00 ERR Refused", true)]
    [InlineData("   at NyaWeb.Program.Main()", true)]
    [InlineData("System.IO.IOException: Never thrown", true)]
    [InlineData("Unhandled exception. System.Exception", true)]
    [InlineData("""{"@mt":"Refused","@l":"Warning","Detail":"\"@l\":\"Error\""}""", false)]
    [InlineData("12:00:00 WRN Refused", false)]
    public void Line_FailsTheTestIfItIsAnErrorOrAnException(string line, bool fails)
    {
        var watch = new ErrorWatch();

        watch.Read(line);

        Assert.Equal(fails, Record.Exception(watch.AssertNoneUnexpected) is TrueException);
    }

    [Fact]
    public async Task Request_ThatLogsAnError_FailsUnlessThatErrorIsExpected()
    {
        await using var site = new Site();
        var visitor = await site.SignInAsync();
        File.Delete(site.Settings.Snapshots.Path);
        site.Errors.Expect("another error");

        await Assert.ThrowsAsync<TrueException>(() => visitor.GetAsync("/lists"));

        site.Errors.Expect("There is no snapshot");
        Assert.Equal(503, (await visitor.GetAsync("/lists")).Status);
    }

    [Theory]
    [InlineData("text/html", "<html><p>Half", "</html>")]
    [InlineData("application/json", "{\"half\":", "JSON")]
    public async Task Response_ThatEndsEarly_FailsTheTest(string type, string body, string complaint)
    {
        await using var server = new LoopbackServer(context =>
        {
            context.Response.ContentType = type;
            return context.Response.WriteAsync(body);
        });
        using var http = Visitor.ClientFor(server.Port);

        var failure = await Record.ExceptionAsync(() => new Visitor(http).GetAsync("/"));

        Assert.Contains(complaint, failure?.Message);
    }

    [Fact]
    public void Program_StartedByATestOfTheQuickRound_FailsIt() =>
        Assert.Throws<FalseException>(() => Child.Run(["true"]));
}
