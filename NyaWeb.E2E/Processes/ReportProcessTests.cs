using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

public sealed class ReportProcessTests : IDisposable
{
    private readonly ReportsFolder _reports = new();
    private readonly TempFolder _work = new();

    public void Dispose() => Cleanup.All(_reports, _work);

    [Fact]
    public void Workbook_WithinTheLimitsButWithOneHugeCell_IsRefusedUnderASmallHeap()
    {
        using (
            var zip = ZipFile.Open(_reports.Write("HT2027/report.xlsx", ReportsFolder.Header), ZipArchiveMode.Update)
        )
        {
            const string Sheet = "xl/worksheets/sheet1.xml";
            zip.GetEntry(Sheet)!.Delete();
            using var content = zip.CreateEntry(Sheet, CompressionLevel.Fastest).Open();
            content.Write(
                """<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData><row><c t="inlineStr"><is><t>"""u8
            );
            content.Write(Encoding.ASCII.GetBytes(new string('x', 150_000_000)));
        }

        var settings = new Dictionary<string, string?>
        {
            ["DOTNET_GCHeapHardLimit"] = "0x10000000",
            ["Storage:Directory"] = _work.Path,
        };

        Child
            .Run([.. Child.NyaWeb, "import", _reports.Path], settings)
            .AssertFault("HT2027/report.xlsx: it needs more memory");
    }

    /// <summary>The import is real. The build and the servers are stand-ins, since the script's ports are fixed.</summary>
    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task Run_WithAFolder_ServesACopyOnLoopbackAndDeletesIt(string signal)
    {
        _reports.Write("HT2027/report.xlsx", $"{ReportsFolder.Header}\n{ReportsFolder.Ordinary(3)}");
        StandIn("curl", "true");
        StandIn("php", "exec sleep 120");
        StandIn(
            "dotnet",
            $"""
            [ "$2" = import ] && shift && PATH=$REAL_PATH exec {string.Join(' ', Child.NyaWeb)} "$@"
            case $1 in *.dll) echo "site $ASPNETCORE_URLS $Storage__Directory" && exec sleep 120 ;; esac
            """
        );
        var path = Environment.GetEnvironmentVariable("PATH");
        var environment = new Dictionary<string, string?> { ["PATH"] = $"{_work.Path}:{path}", ["REAL_PATH"] = path };

        // A child starts in the temporary folder, so this path is relative to where the user stands.
        using var script = new Child([Repository.Path("scripts/run"), Path.GetFileName(_reports.Path)], environment);
        await Wait.UntilAsync(
            () => Task.FromResult(script.Output.Contains("Open http") && script.Output.Contains("site http")),
            "the script"
        );

        var copy = Regex.Match(script.Output, "site http://localhost:5080 (.*)").Groups[1].Value;
        Assert.True(File.Exists($"{copy}/admissions/snapshot.db"), script.Output);
        Assert.Contains("passwords are public", script.Output);

        script.Signal(signal);
        script.WaitForExit();
        Assert.False(Directory.Exists(copy));
    }

    private void StandIn(string program, string script) =>
        Child.Tool("chmod", "+x", _work.Write(program, $"#!/bin/sh\n{script}\n"));
}
