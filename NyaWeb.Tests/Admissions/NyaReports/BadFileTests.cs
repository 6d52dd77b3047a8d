using System.IO.Compression;
using NyaWeb.Admissions.Import.NyaReports;
using NyaWeb.Tests.Fuzzing;
using NyaWeb.Tests.Support;
using static NyaWeb.Tests.Support.ReportsFolder;

namespace NyaWeb.Tests.Admissions.NyaReports;

public sealed class BadFileTests : ReportTest
{
    private readonly string _served;

    public BadFileTests()
    {
        Reports.Write("HT2026/report.csv", $"{Header}\n{Ordinary(1)}");
        Directory.CreateDirectory(Reports.Folder["HT2027"]);
        Import();
        _served = Snapshots.Catalog.Build!;
    }

    [Theory]
    [InlineData("encrypted.xls")]
    [InlineData("encrypted.xlsx")]
    public void Workbook_WithAPassword_IsRefused(string name) => AssertRefused(name, Saved(name), "it is encrypted");

    [Theory]
    [InlineData("report.xls")]
    [InlineData("report.xlsx")]
    public void Workbook_CutAnywhere_IsRefused(string name)
    {
        var whole = Saved(name);
        for (var length = 5; length < whole.Length - 512; length += whole.Length / 13)
        {
            AssertRefused(name, whole[..length], "it is cut short");
        }
    }

    [Theory]
    [InlineData("report.xls", "", "it is empty")]
    [InlineData("report.xls", "<html><table><tr><td>Hemlig", "it is not a workbook")]
    [InlineData("report.xlsx", "%PDF-1.7", "it is not a workbook")]
    [InlineData("report.csv", "PK\u0003\u0004", "it is a workbook or a zip")]
    [InlineData("report.csv", "", "no header was found")]
    public void File_OfAnotherKind_IsRefused(string name, string content, string problem) =>
        AssertRefused(name, System.Text.Encoding.UTF8.GetBytes(content), problem);

    [Fact]
    public void Csv_CutWithinARow_IsRefused()
    {
        Reports.Write(
            "HT2027/report.csv",
            $"{Header}|Land|Ort\n{Ordinary(1, more: "|SE|Lund")}\n{Ordinary(1, from: 1, more: "|S")}"
        );

        TryImport().AssertFault("HT2027/report.csv, line 3, column ort: the row ends after 7 of 8 cells");
    }

    [Theory]
    [InlineData("xl/worksheets/sheet9.xml", Workbook.MaxUnpackedMegabytes)]
    [InlineData("xl/theme.xml", Workbook.MaxSharedMegabytes)]
    public void Workbook_PastALimitWhenUnpacked_IsRefused(string part, int megabytes)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            using var content = zip.CreateEntry(part, CompressionLevel.Fastest).Open();
            var megabyte = new byte[1_000_000];
            for (var i = 0; i <= megabytes; i++)
            {
                content.Write(megabyte);
            }
        }

        AssertRefused("report.xlsx", file.ToArray(), "it is too large");
        Assert.Contains($"{megabytes} MB", File.ReadAllText(Repository.Path("docs/formats.md")));
    }

    [Fact]
    public void Workbook_WithARowFarPastExcelsLast_IsRefusedAtOnce()
    {
        using var file = new MemoryStream();
        file.Write(Saved("report.xlsx"));
        using (var zip = new ZipArchive(file, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var sheet = zip.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var xml = new StreamReader(sheet).ReadToEnd().Change("<row r=\"9\"", "<row r=\"2000000000\"");
            sheet.SetLength(0);
            sheet.Write(System.Text.Encoding.UTF8.GetBytes(xml));
        }

        AssertRefused("report.xlsx", file.ToArray(), "it is damaged");
    }

    [Theory]
    [InlineData("report.xls")]
    [InlineData("report.xlsx")]
    public Task Workbook_WithRandomDamage_IsReadOrRefusedWithoutACrash(string name)
    {
        var random = new Random(1);
        return Fuzz.RunAsync(usualCases: 40, _ =>
        {
            var bytes = Saved(name);
            for (var i = 0; i < 4; i++)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            File.WriteAllBytes(Reports.Folder[$"HT2027/{name}"], bytes);
            var outcome = TryImport("--dry-run");
            Assert.True(outcome.Status == 0 || outcome.Errors.Contains($"HT2027/{name}"), outcome.Errors);
            Assert.DoesNotContain("   at ", outcome.Errors);
        });
    }

    private static byte[] Saved(string name) =>
        File.ReadAllBytes(Repository.Path($"NyaWeb.Tests/Admissions/NyaReports/Saved/{name}"));

    private void AssertRefused(string name, byte[] content, string problem)
    {
        File.WriteAllBytes(Reports.Folder[$"HT2027/{name}"], content);

        TryImport().AssertFault($"HT2027/{name}: {problem}");

        Assert.Equal(_served, Snapshots.Catalog.Build);
    }
}
