using NyaWeb.Admissions;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

/// <summary>Cells and documents that other programs have touched are read right, or give a warning with the true cause.</summary>
public sealed class TouchedCellTests : IDisposable
{
    private readonly SampleExport _export = new();

    public void Dispose() => _export.Dispose();

    [Theory]
    [InlineData("applicants.csv", "bo@example.org", "\u202Abo@\u200Eexample.org\u202C", "|bo@example.org|")]
    [InlineData("applicants.csv", "bo@example.org", "b\u200Do@exam\u00ADple.org\u2060", "|bo@example.org|")]
    [InlineData("applicants.csv", "Bo,", "Bo\vErik,", "|Bo Erik|")]
    [InlineData("applicants.csv", "Bo,", "\u200FBo\u202FErik\u2028,", "|Bo Erik|")]
    [InlineData("applicants.csv", "Bo,", "علی\u200Cرضا,", "|علی\u200Cرضا|")]
    [InlineData("applicants.csv", "a2,", "\u200Ea2,", "|a2|")]
    [InlineData("applicants.csv", "protected", "pro\u00ADtected\u200E", "0|a2|")]
    [InlineData("applicants.csv", "Ärlig", "O&#039;Provan", "|O'Provan|")]
    [InlineData("applicants.csv", "Ärlig", "O&amp;#x27;Provan", "|O'Provan|")]
    [InlineData("applicants.csv", "Ärlig", @"O\'Provan", "|O'Provan|")]
    [InlineData("applicants.csv", "Ärlig", "&Auml;rlig&nbsp;&lrm;", "|Bo|Ärlig|")]
    [InlineData("applicants.csv", "Ärlig", @"\u00c4rlig_x000D_", "|Bo|Ärlig|")]
    [InlineData("applicants.csv", "Ärlig", "O&#146;Provan", "|O’Provan|")]
    [InlineData("applicants.csv", "bo@example.org", "b\uFE0Fo\u3164@\U000E0041example.org", "|bo@example.org|")]
    [InlineData("applicants.csv", "Ärlig", "\e[32mÄrlig\e[0m", "|Bo|Ärlig|")]
    [InlineData("applicants.csv", "bo@", "o&#39;bo@", "|o'bo@example.org|")]
    [InlineData("departments.csv", "Historia", "R&D; idé &amp; historia", "|R&D; idé & historia")]
    [InlineData("applicants.csv", "bo@example.org,", "$0 701740607", "|0701740607|")]
    [InlineData("applicants.csv", "bo@example.org,", "$0 46701740607.0", "|+46701740607|")]
    [InlineData("applicants.csv", "bo@example.org,", "$0 701 740 607", "|0701740607|")]
    [InlineData("applicants.csv", "202312892397,(.*?)false", "202312892397.0,${1}0.0", "0|a2|202312892397|")]
    [InlineData("departments.csv", "4600", "4600.0", "LU|4600|Historia")]
    [InlineData("applications.csv", "1.35", "1.0499999523162842", "|HP|1.05|")]
    [InlineData("applications.csv", "19.75", "\"19,729999542236328\"", "|BI|19.73|")]
    [InlineData("applications.csv", "22.5", "22.500000000000004", "|BI|22.5|")]
    [InlineData("applications.csv", "19.75", "17.12345678", "|BI|17.12345678|")]
    [InlineData("merits.csv", "20.5", "19.729999542236328", "|Naturvetenskap|19.73")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25T23:30:00Z", "|2027-03-26|")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25T22:30:00.000Z", "|2027-03-25|")]
    [InlineData("documents.csv", "2027-03-25", "2027-07-25 22:30:00+00", "|2027-07-26|")]
    [InlineData("documents.csv", "2027-03-25", "3/25/2027 11:30 PM UTC", "|2027-03-26|")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25 00:30 +0200", "|2027-03-24|")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25 23:30", "|2027-03-25|")]
    public void Cell_IsReadRight(string file, string pattern, string written, string stored)
    {
        _export.Edit(file, text => text.Change(pattern, written));

        Assert.Contains(stored, _export.Contents(), StringComparison.Ordinal);
        Assert.Empty(_export.Warnings);
    }

    [Theory]
    [InlineData("Ärlig", "Är\u0001lig", "control character U+0001")]
    [InlineData("Ärlig", "Ärlig\0\0", "control character U+0000")]
    [InlineData("Ärlig", "MartÃ\u00ADn", "UTF-8 has been read as Windows-1252")]
    [InlineData("Ärlig", "O''Provan", "another format's escape")]
    [InlineData("bo@example.org,", "$0 7.01740607E8", "numeric column")]
    [InlineData("Ärlig", "O&#39Provan", "another format's escape")]
    [InlineData("Ärlig", "O%27Provan", "another format's escape")]
    [InlineData("Ärlig", "=C3=84rlig", "another format's escape")]
    [InlineData("Ärlig", @"\xc3\x84rlig", "another format's escape")]
    [InlineData("Ärlig", @"\ud842rlig", "another format's escape")]
    [InlineData("bo@example.org,", "$0 46222000", "numeric column")]
    public void Cell_ThatCannotBeMendedForCertain_GivesTheTrueCause(string pattern, string written, string cause)
    {
        _export.Edit("applicants.csv", text => text.Change(pattern, written));

        _export.Contents();

        Assert.Contains(cause, Assert.Single(_export.Warnings));
    }

    [Fact]
    public void ProtectedNumber_FromANumericColumn_IsStillRecognisedUnderAnotherId()
    {
        _export.Edit("applicants.csv", text => text.Change("19900101T023", "200301012399.0"));

        Assert.Contains("this row would reveal them", Assert.Throws<ImportException>(_export.Contents).Message);
    }

    [Theory]
    [InlineData("\uFEFF%PDF-1.7", "scan", "pdf")]
    [InlineData("\r\n%PDF-1.7", "scan.dat", "pdf")]
    [InlineData("Content-Type: application/pdf\n\n%PDF-1.7", "scan.pdf", "pdf")]
    [InlineData("A PDF begins with %PDF-1.7", "note.txt", "txt")]
    [InlineData("\0\0\0\u0018ftypheic", "IMG_1.JPG", "heic")]
    [InlineData("\0\0\0\u0018ftypmif1", "IMG_1", "heic")]
    [InlineData("RIFF\0\0\0\0WEBPVP8", "photo.jpg", "webp")]
    [InlineData("II*\0", "scan", "tif")]
    [InlineData("anything", "Intyg.DOC", "doc")]
    [InlineData("\u00D0\u00CF\u0011\u00E0 W\0o\0r\0d\0D\0o\0c\0u\0m\0e\0n\0t\0", "intyg", "doc")]
    [InlineData("{\\rtf1", "intyg", "rtf")]
    [InlineData("PK\u0003\u0004", "intyg", "zip")]
    [InlineData("PK\u0003\u0004", "brev.docx", "docx")]
    [InlineData("<html>", "page.html", "bin")]
    [InlineData("<svg>", "photo.heic", "bin")]
    public void Document_GetsTheTypeOfItsContent(string content, string name, string extension)
    {
        var encoding = content.StartsWith('\uFEFF') ? System.Text.Encoding.UTF8 : System.Text.Encoding.Latin1;
        File.WriteAllBytes(_export.Folder[$"files/{name}"], encoding.GetBytes(content));
        _export.Edit("documents.csv", text => text.Change("exam.pdf", name));

        Assert.Matches($@"Examensbevis\|2027-03-25\|\d+\|{extension}\|", _export.Contents());
    }

    [Theory]
    [InlineData("a%20b&amp;c.pdf")]
    [InlineData("\u202Ascan.pdf")]
    public void Document_WhoseNameReallyHasSuchMarks_IsFound(string name)
    {
        var expected = _export.Contents();
        File.Move(_export.Folder["files/exam.pdf"], _export.Folder[$"files/{name}"]);
        _export.Edit("documents.csv", text => text.Change("exam.pdf", name));

        Assert.Equal(expected, _export.Contents());
        Assert.Empty(_export.Warnings);
    }
}
