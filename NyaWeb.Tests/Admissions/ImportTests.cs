using System.Text;
using System.Text.RegularExpressions;
using NyaWeb.Admissions;
using NyaWeb.Admissions.Import;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Admissions;

public sealed class ImportTests : IDisposable
{
    private readonly SampleExport _export = new();

    public void Dispose() => _export.Dispose();

    [Theory]
    [InlineData("utf-8", ";", "\r\n", "")]
    [InlineData("utf-16", "\t", "\r\n", "Uttag ur NyA, 2027\r\n\r\n")]
    [InlineData("utf-16BE", ",", "\n", "")]
    [InlineData("utf-16 unmarked", "\t", "\n", "")]
    [InlineData("windows-1252", ";", "\r\n", "sep=;\r\n")]
    [InlineData("utf-8", ",", "\r", "\"Rapport; name, code\",,\r")]
    public void Import_SavedAsPeopleDo_GivesTheSameSnapshot(
        string encoding,
        string delimiter,
        string newLine,
        string title
    )
    {
        var clean = _export.Contents();
        foreach (var file in ImportFormat.All)
        {
            _export.Edit(
                file.Name,
                text =>
                    title
                    + string.Concat(
                        text.TrimEnd()
                            .Split('\n')
                            .Select(
                                (line, i) =>
                                {
                                    var cells = Regex
                                        .Split(line, ",(?! ord)")
                                        .Select(cell =>
                                            Regex
                                                .Replace(cell, @"^(\d+)\.(\d+)$", "\"$1,$2\"")
                                                .Replace("true", "Ja")
                                                .Replace("false", "NEJ")
                                        );
                                    var saved = string.Join(
                                        delimiter,
                                        cells
                                            .Reverse()
                                            .Append(i == 0 ? "extra" : "")
                                            .Select(cell =>
                                                $" {(i == 0 ? cell.ToUpperInvariant().Replace('_', ' ') : cell)} "
                                            )
                                    );
                                    return saved + newLine + (i % 2 == 0 ? newLine : delimiter + delimiter + newLine);
                                }
                            )
                    ),
                encoding switch
                {
                    "windows-1252" => CodePagesEncodingProvider.Instance.GetEncoding(1252),
                    "utf-16 unmarked" => new UnicodeEncoding(false, false),
                    _ => Encoding.GetEncoding(encoding),
                }
            );
        }

        Assert.Equal(clean, _export.Contents());
    }

    [Theory]
    [InlineData("documents.csv", "2027-03-25", "20270325")]
    [InlineData("documents.csv", "2027-03-25", "2027-03- 25")]
    [InlineData("documents.csv", "2027-03-25", "\"2027\u00A0-03\n-25\"")]
    [InlineData("documents.csv", "2027-03-25", "2027/3/25")]
    [InlineData("documents.csv", "2027-03-25", "25.03.2027")]
    [InlineData("documents.csv", "2027-03-25", "25/3/2027")]
    [InlineData("documents.csv", "2027-03-25", "3/25/2027 1:05 PM")]
    [InlineData("documents.csv", "2027-03-25", "25 mars 2027")]
    [InlineData("documents.csv", "2027-03-25", "25-Mar-2027")]
    [InlineData("documents.csv", "2027-03-25", "\"March 25, 2027\"")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25T14:30:00Z")]
    [InlineData("documents.csv", "files/exam", "files\\exam")]
    [InlineData("applicants.csv", "200301012399", "030101–2399")]
    [InlineData("applicants.csv", "200301012399", "\"=\"\"200301012399\"\"\"")]
    [InlineData("applicants.csv", "19200101T036", "200101+t036")]
    [InlineData("applicants.csv", "Åsa Linnéa", "A\u030Asa\u00A0Linne\u0301a\u00A0")]
    [InlineData("applications.csv", "HT2027,LU-SPR,2,true,struck,BI", "ht2027,lu-spr,2.0,1,Struck,bi")]
    [InlineData("applications.csv", "pending", "")]
    [InlineData("applications.csv", "pending,", "Inte avgjort,NULL")]
    [InlineData("applications.csv", "conditional", "Villkorligt antagen")]
    [InlineData("applications.csv", "declined", "Tackat nej")]
    [InlineData("applications.csv", "3,true,declined,BI,12", "+00003.,t,declined,BI,+012.00")]
    [InlineData(
        "applications.csv",
        "\na3,",
        "\n---------,-----,--\napplicant,round,offering,priority,eligible,status,selection_group,score,reserve_number\na3,"
    )]
    [InlineData("applicants.csv", "bo@example.org,", "bo@example.org,NULL")]
    [InlineData("applicants.csv", "Åsa Linnéa", "=\"Åsa Linnéa\"")]
    [InlineData("departments.csv", "\"\"citat\"\"", "\\\"citat\\\"")]
    [InlineData("documents.csv", "files/exam.pdf", "FILES/Exam.PDF")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25-14.30.00.000000")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25 14:30:00.1234567 +01:00")]
    [InlineData("documents.csv", "2027-03-25", "2027-03-25 14:30:00.5+01")]
    [InlineData("applications.csv", "19.75", "1.975E+01")]
    public void Import_ValueSpelledAnotherWay_GivesTheSameSnapshot(string file, string clean, string spelled)
    {
        var expected = _export.Contents();

        _export.Edit(file, text => text.Change(clean, spelled));

        Assert.Equal(expected, _export.Contents());
    }

    [Theory]
    [InlineData(
        "applicants.csv",
        "200301012399",
        "\"2,00301E+11\"",
        "line 2, column identity_number",
        "rounded by Excel"
    )]
    [InlineData("applicants.csv", "200301012399", "301012399", "line 2, column identity_number", "leading zeros")]
    [InlineData("applicants.csv", "200301012399", "200301012398", "line 2, column identity_number", "check digit")]
    [InlineData("applicants.csv", "\\+46701740605", "4.67017E+10", "line 2, column phone", "rounded by Excel")]
    [InlineData("applicants.csv", "a1,", "0301012399,", "line 2, column id", "identity number")]
    [InlineData("applicants.csv", "a2,", "a1,", "line 3, column id", "already on line 2")]
    [InlineData("applicants.csv", ",true", ",", "line 6, column protected", "empty")]
    [InlineData("applicants.csv", ",true", ",kanske", "line 6, column protected", "ja or nej")]
    [InlineData("applicants.csv", ",protected", ",hidden", "line 1, column protected", "lacks")]
    [InlineData("applicants.csv", ",phone", ",phone,Protected", "line 1, column protected", "twice")]
    [InlineData("applicants.csv", "Ärlig", "Ã„rlig", "line 3, column family_name", "damaged")]
    [InlineData("applicants.csv", "Ärlig", "#SAKNAS!", "line 3, column family_name", "spreadsheet's error")]
    [InlineData(
        "applicants.csv",
        "19900101T049",
        "900101-T023",
        "line 8, column identity_number",
        "protected applicant on line 6"
    )]
    [InlineData(
        "applicants.csv",
        "200301012399",
        "19900101T023",
        "line 2, column identity_number",
        "protected applicant on line 6"
    )]
    [InlineData("applicants.csv", "Bo,Ärlig", ",", "line 3, column family_name", "empty")]
    [InlineData(
        "applications.csv",
        "a2,HT2027,LU-ALG,1,true,conditional,BI",
        "a1,HT2027,LU-ALG,2,true,conditional,BII",
        "line 5, column priority",
        "differs from line 3"
    )]
    [InlineData(
        "merits.csv",
        "a1,Gym.*",
        "a1,Kurs,\"Svenska 1,A\na2,Kurs,Kemi,B\na3,Kurs,\"Engelska 5,C",
        "line 2, column description",
        "never closed"
    )]
    [InlineData(
        "merits.csv",
        "a1,Gym.*",
        "a1,Kurs,\"Svenska 1,A\na2,Kurs,Skärm 5\",B",
        "line 2, column description",
        "never closed"
    )]
    [InlineData("applications.csv", "19.75", "19,75", "line 5, column reserve_number", "decimal comma")]
    [InlineData("applications.csv", "19.75", "1975", "line 5, column score", "above 22.5")]
    [InlineData("applications.csv", "19.75", "19.maj", "line 5, column score", "into a date")]
    [InlineData("applications.csv", "19.75", "NaN", "line 5, column score", "not a number")]
    [InlineData("applications.csv", "BI,19.75", "LOKAL,1.975", "line 5, column score", "ambiguous")]
    [InlineData("applications.csv", "BI,19.75", ",BI (19.75) HP (2.05)", "line 5, column score", "top of group HP")]
    [InlineData("applications.csv", "BI,19.75", ",BI (19.75) HP", "line 5, column score", "neither a number")]
    [InlineData("applications.csv", "BI,19.75", ",BI (19.75) HP (1", "line 5, column score", "neither a number")]
    [InlineData("applications.csv", "BI,19.75", ",BI (19.75) bi (12)", "line 5, column score", "a group twice")]
    [InlineData("applications.csv", "19.75", "BI (19.75) HP (1)", "line 5, column score", "must be empty")]
    [InlineData("applications.csv", "conditional", "maybe", "line 5, column status", "'maybe'")]
    [InlineData(
        "applications.csv",
        "LU-ALG,1,true,cond",
        "LU-ALG,0,true,cond",
        "line 5, column priority",
        "whole number"
    )]
    [InlineData("applications.csv", "a2,", "a9,", "line 5, column applicant", "not in applicants.csv")]
    [InlineData("applications.csv", "a2,", "a1,", "line 5, column offering", "already on line 3")]
    [InlineData("applications.csv", "HT2027,LU-HIS", "HT2026,LU-HIS", "line 11, column offering", "for HT2026")]
    [InlineData("applications.csv", ",22.5,\n", ",2", "line 12, column reserve_number", "cut short")]
    [InlineData("offerings.csv", "LU,4600", "LU,1100", "line 5, column department", "for LU")]
    [InlineData("departments.csv", "Biologi", "\"Biologi\nUU,1200,Kemi", "line 6, column name", "never closed")]
    [InlineData("documents.csv", "2027-03-25", "03/04/2027", "line 2, column received", "ambiguous")]
    [InlineData("documents.csv", "2027-03-25", "46471", "line 2, column received", "serial number")]
    [InlineData("documents.csv", "2027-03-25", "2027-02-30", "line 2, column received", "not a date")]
    [InlineData("documents.csv", "files/exam.pdf", "files/../../exam.pdf", "line 2, column file", "outside the folder")]
    [InlineData("documents.csv", "files/exam.pdf", "/outside/exam.pdf", "line 2, column file", "outside the folder")]
    [InlineData("documents.csv", "files/exam.pdf", "files/none.pdf", "line 2, column file", "does not exist")]
    [InlineData("documents.csv", "files/exam.pdf", "./applicants.csv", "line 2, column file", "own files")]
    public void Import_FaultyValue_NamesFileLineColumnAndCause(
        string file,
        string pattern,
        string replacement,
        string place,
        string cause
    )
    {
        _export.Edit(file, text => text.Change(pattern, replacement));

        var first = Errors()[0];

        Assert.StartsWith($"{file}, {place}: ", first);
        Assert.Contains(cause, first);
        Assert.DoesNotContain("20030101", first);
    }

    [Fact]
    public void Import_FilesThatCannotBeRead_AreAllNamed()
    {
        File.Delete(_export.Folder["rounds.csv"]);
        _export.Edit("offerings.csv", _ => "");
        _export.Edit("merits.csv", _ => "PK\u0003\u0004");
        _export.Edit("departments.csv", text => text, CodePagesEncodingProvider.Instance.GetEncoding(10000));
        _export.Edit(
            "documents.csv",
            text => text.Replace("Brev", "Аттестат"),
            CodePagesEncodingProvider.Instance.GetEncoding(1251)
        );

        Assert.Collection(
            Errors(),
            error => Assert.Matches("^departments.csv: .*Mac or DOS", error),
            error => Assert.Matches("^rounds.csv: .*missing", error),
            error => Assert.Matches("^offerings.csv: no header", error),
            error => Assert.Matches("^merits.csv: .*workbook", error),
            error => Assert.Matches("^documents.csv: .*another script", error)
        );
    }

    [Theory]
    [InlineData("applicants.csv", "Ärlig", "MÃ¼ller", "line 3, column family_name", "damaged")]
    [InlineData("applicants.csv", "Bo,", "?ukasz,", "line 3, column given_name", "question mark")]
    [InlineData("applicants.csv", "202312892397", "0000000000", "line 3, column identity_number", "no person")]
    [InlineData("applicants.csv", "202312892397", "0301012399", "line 3, column identity_number", "also on line 2")]
    [InlineData("applicants.csv", "bo@", "a@b.test;bo@", "line 3, column email", "not one")]
    [InlineData("applications.csv", "BI,19.75", "BF,17.5", "line 5, column score", "1 to 4")]
    [InlineData(
        "rounds.csv",
        "(?s)code,name.*",
        "code,name,stgae\nHT2027,a,b\nHT2026,a,b\nVT2027,a,b\n",
        "line 1, column stgae",
        "Is stage meant"
    )]
    [InlineData("merits.csv", ",18\n", ",18\n(3 rows)\n", "line 4, column applicant", "says 3 rows")]
    public void Import_DoubtfulValue_WarnsAndGoesOn(
        string file,
        string pattern,
        string replacement,
        string place,
        string cause
    )
    {
        _export.Contents();
        Assert.Empty(_export.Warnings);
        _export.Edit(file, text => text.Change(pattern, replacement));

        _export.Contents();

        Assert.StartsWith($"{file}, {place}: ", Assert.Single(_export.Warnings));
        Assert.Contains(cause, _export.Warnings[0]);
    }

    [Theory]
    [InlineData("Bo,Null", "|Bo|Null|")]
    [InlineData("NULL,Ärlig", "||Ärlig|")]
    [InlineData("Bo,", "|Bo||")]
    public void Import_UnusualName_IsKept(string written, string stored)
    {
        _export.Edit("applicants.csv", text => text.Change("Bo,Ärlig", written));

        Assert.Contains($"202312892397{stored}", _export.Contents());
    }

    [Fact]
    public void Import_DocumentNamedInAnotherUnicodeForm_IsFound()
    {
        var expected = _export.Contents();
        File.Move(_export.Folder["files/exam.pdf"], _export.Folder["files/pro\u0308v.pdf"]);
        _export.Edit("documents.csv", text => text.Change("exam.pdf", "PRÖV.pdf"));

        Assert.Equal(expected, _export.Contents());
    }

    [Theory]
    [InlineData("export.zip", "Unpack it")]
    [InlineData("export.ods", "Save it as xlsx")]
    public void Import_ZipOrWorkbook_SaysWhatToDo(string name, string advice)
    {
        using var folder = new TempFolder();
        var importer = new Importer(new SnapshotStore(new(folder["data"])), TimeProvider.System, _ => { });

        Assert.All([folder.Write(name, "PK"), folder.Path], path =>
            Assert.Contains(advice, Assert.Throws<ImportException>(() => importer.Import(path)).Message)
        );
    }

    [Fact]
    public void Import_MixedEncodings_NamesTheLine()
    {
        File.AppendAllText(_export.Folder["rounds.csv"], "VT2028,Vårtermin 2028\n", Encoding.Latin1);

        Assert.Matches("^rounds.csv, line 5, column name: .*mixes encodings", Errors().Single());
    }

    [Fact]
    public void Import_DocumentBehindALink_IsRefused()
    {
        using var outside = new TempFolder();
        File.CreateSymbolicLink(_export.Folder["link.pdf"], outside.Write("exam.pdf", "secret"));
        Directory.CreateSymbolicLink(_export.Folder["linked"], outside.Path);
        _export.Edit("documents.csv", text =>
            text.Replace("files/exam.pdf", "linked/exam.pdf").Replace("files/letter.pdf", "link.pdf")
        );

        Assert.Equal(2, Errors().Count(error => error.Contains("symbolic link")));
    }

    [Fact]
    public void Import_ManyErrors_ListsTwentyAndLeavesTheOldSnapshot()
    {
        using var storage = new TempFolder();
        var snapshots = new SnapshotStore(new(storage.Path));
        _export.ImportTo(snapshots);
        var before = File.ReadAllBytes(snapshots.Path);
        _export.Edit("merits.csv", text =>
            text + "a1,Betyg,\"två\nrader\",1\n" + string.Concat(Enumerable.Repeat("nobody,Betyg,,\n", 50))
        );

        var lines = Assert.Throws<ImportException>(() => _export.ImportTo(snapshots)).Message.Split('\n');

        Assert.Equal(21, lines.Length);
        Assert.StartsWith("merits.csv, line 6, column applicant", lines[0]);
        Assert.Equal(before, File.ReadAllBytes(snapshots.Path));
        Assert.Equal(
            ["protections.json", "snapshot.db", "snapshot.db.lock"],
            Directory.GetFiles(storage["admissions"]).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public void Import_ProtectedApplicant_LeavesNothingThatIdentifiesThemInTheFile()
    {
        using var storage = new TempFolder();
        var snapshots = new SnapshotStore(new(storage.Path));

        _export.ImportTo(snapshots);

        var bytes = File.ReadAllText(snapshots.Path, Encoding.Latin1);
        Assert.Contains("Zetterberg", bytes);
        Assert.DoesNotMatch("(?i)hemlig|skyddad|T023|1740699", bytes);
    }

    [Theory]
    [InlineData("HT2027 VT2027 MASTERHT27 HT26 ST2027", "HT26 VT2027 ST2027 MASTERHT27 HT2027")]
    [InlineData("HT2027 EXTRA HT2026", "HT2027 EXTRA HT2026")]
    public void Rounds_InOrder_GoByTermWhereEveryCodeHasOne(string listed, string expected) =>
        Assert.Equal(
            expected.Split(' '),
            Round.InOrder([.. listed.Split(' ').Select(code => new Round(code, ""))]).Select(round => round.Code)
        );

    private string[] Errors() => Assert.Throws<ImportException>(_export.Contents).Message.Split('\n');
}
