using System.Text.RegularExpressions;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <param name="Name">What a message calls it, such as HT2027/report.xls.</param>
internal sealed record ReportFile(string Path, string Name, string Round);

/// <summary>Finds the reports in a folder that has a subfolder for each round, and says how to make such a folder.</summary>
/// <param name="Root">Where courses.csv and columns.csv are.</param>
/// <param name="Rounds">Oldest first.</param>
internal sealed partial record ReportFolder(string Root, IReadOnlyList<Round> Rounds, IReadOnlyList<ReportFile> Reports)
{
    private const string ExampleRound = "HT2027";

    private static readonly string[] Endings = [".xls", ".xlsx", ".csv"];

    /// <summary>Whether the path is a report, or a folder with reports in it or in its subfolders.</summary>
    public static bool IsAt(string path) =>
        File.Exists(path)
            ? IsReport(path)
            : ReportsIn(path).Any() || Subfolders(path).Any(folder => ReportsIn(folder).Any());

    public static ReportFolder Find(string path, ImportErrors errors)
    {
        var folders = File.Exists(path) ? [] : Subfolders(path).Where(folder => ReportsIn(folder).Any()).ToList();
        if (folders.Count == 0)
        {
            return OfALooseReport(path, errors);
        }

        List<Round> rounds = [];
        List<ReportFile> reports = [];
        foreach (var folder in folders)
        {
            var code = Path.GetFileName(folder);
            if (WhyNoRound(folder, rounds) is { } problem)
            {
                errors.Add(code, null, null, problem);
            }
            else if (!code.Any(char.IsAsciiDigit))
            {
                errors.Warn(
                    code,
                    null,
                    null,
                    $"it is read as a round, although its name has no year, as {ExampleRound} has."
                );
            }

            rounds.Add(new Round(code, NameOf(code)));
            reports.AddRange(
                ReportsIn(folder).Select(file => new ReportFile(file, $"{code}/{Path.GetFileName(file)}", code))
            );
        }

        var others = Entries(path).Except(folders).Where(entry => !IsSideFile(entry));
        foreach (var entry in others.Concat(folders.SelectMany(folder => Entries(folder).Except(ReportsIn(folder)))))
        {
            PassOver(entry, Path.GetRelativePath(path, entry), errors);
        }

        errors.ThrowIfAny();
        return new ReportFolder(path, Round.InOrder(rounds), reports);
    }

    /// <summary>
    /// The import will be refused, since the round is not known. The report is read all the same, so that the first try
    /// tells everything that is needed.
    /// </summary>
    private static ReportFolder OfALooseReport(string path, ImportErrors errors)
    {
        var report = File.Exists(path) ? path : ReportsIn(path).MaxBy(File.GetLastWriteTimeUtc)!;
        var name = Path.GetFileName(report);
        var folder = Path.GetDirectoryName(Path.GetFullPath(report))!;
        var root = folder;
        if (Term().IsMatch(Path.GetFileName(folder)) || HasCourses(Path.GetDirectoryName(folder)))
        {
            root = Path.GetDirectoryName(folder)!;
            errors.Add(name, null, null, $"import the folder that has a subfolder for each round. That is {root}");
        }
        else
        {
            // A file that is named by itself may well lie among all the user's downloads.
            root = report != path || HasCourses(folder) ? folder : Path.Combine(folder, "reports");
            var target = Quoted(Path.Combine(root, ExampleRound));
            errors.Add(name, null, null, "a report must be in a subfolder that has its round's code as its name.");
            errors.Advise(
                $"Move it there, with your own round in place of {ExampleRound}. Then run: NyaWeb import {Quoted(root)}",
                [$"mkdir -p {target}", $"mv {Quoted(Path.Combine(folder, name))} {target}"]
            );
        }

        return new ReportFolder(root, [new Round(ExampleRound, "")], [new ReportFile(report, name, ExampleRound)]);
    }

    private static string? WhyNoRound(string folder, List<Round> earlier)
    {
        var code = Path.GetFileName(folder);
        if (ImportFolder.HasExport(folder))
        {
            return $"it holds an export, not reports. To import that, name {folder}";
        }

        if (code.Length > Cells.MaxCodeLength || code.Any(char.IsControl) || code != code.Trim())
        {
            return $"a subfolder's name is its round's code. That has at most {Cells.MaxCodeLength} characters, and no line break or space around it.";
        }

        return earlier.Exists(round => round.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
            ? "there are several subfolders of this name, in different case."
            : null;
    }

    /// <summary>What is most likely a report is refused, since the data would otherwise lack it.</summary>
    private static void PassOver(string entry, string name, ImportErrors errors)
    {
        if (Directory.Exists(entry))
        {
            errors.Warn(name, null, null, "it is not read. Reports must be directly in their round's subfolder.");
        }
        else if (IsReport(entry) && !IsCsv(entry))
        {
            errors.Add(name, null, null, "a report must be in its round's subfolder. Move it there, or remove it.");
        }
        else if (ImportFolder.AdviceOn(entry) is { } advice)
        {
            errors.Add(name, null, null, advice);
        }
        else
        {
            errors.Warn(
                name,
                null,
                null,
                "it is not read. A report is an xls, xlsx or CSV file in a round's subfolder."
            );
        }
    }

    public static bool IsCsv(string path) => path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);

    private static bool IsReport(string path) =>
        Endings.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase) && !IsSideFile(path);

    /// <summary>Also in another form, such as courses.xlsx. Whoever misses the CSV file says what to do.</summary>
    public static bool IsSideFile(string path) =>
        Path.GetFileNameWithoutExtension(path).ToLowerInvariant() is "courses" or "columns";

    private static bool HasCourses(string? folder) => folder is not null && ImportFolder.Has(folder, Courses.File);

    private static IEnumerable<string> ReportsIn(string folder) => Entries(folder).Where(IsReport).Where(File.Exists);

    private static IEnumerable<string> Subfolders(string folder) => Entries(folder).Where(Directory.Exists);

    /// <summary>Without hidden files, and without those that Excel and the file system keep for themselves.</summary>
    private static IEnumerable<string> Entries(string folder) =>
        Directory
            .GetFileSystemEntries(folder)
            .Where(entry => Path.GetFileName(entry) is not (['.', ..] or ['~', '$', ..] or "lost+found"))
            .Order(StringComparer.Ordinal);

    private static string NameOf(string code)
    {
        if (!Term().IsMatch(code))
        {
            return code;
        }

        var term = char.ToUpperInvariant(code[0]) == 'H' ? "Hösttermin" : "Vårtermin";
        return $"{term} {code[2..]}";
    }

    /// <summary>For a line that is pasted into a shell.</summary>
    private static string Quoted(string path) => $"'{path.Replace("'", @"'\''")}'";

    [GeneratedRegex(@"^[HV]T[0-9]{4}\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Term();
}
