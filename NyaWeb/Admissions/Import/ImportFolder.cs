using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Import.NyaReports;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>Tells an export from reports, finds its files, and says what to do when they have come in another form.</summary>
internal static class ImportFolder
{
    private const string HasNothing =
        "has none of an export's CSV files, and no subfolder with a report, such as HT2027/report.xls.";

    private static readonly string[] Archives = [".zip", ".7z", ".gz", ".tgz", ".tar"];
    private static readonly string[] Workbooks = [".xlsx", ".xls", ".xlsm", ".xlsb", ".ods", ".numbers"];

    /// <summary>Whether the path leads to NyA's reports. Otherwise it is a folder that is read as an export.</summary>
    /// <exception cref="ImportException">It is neither.</exception>
    public static bool HasReports(string path)
    {
        var isFile = File.Exists(path);
        if (!isFile && !Directory.Exists(path))
        {
            throw new ImportException($"There is no folder {path}.");
        }

        var name = Path.GetFileName(path);
        var isExport = isFile
            ? ImportFormat.All.Any(file => file.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            : HasExport(path);
        if (!isExport && ReportFolder.IsAt(path))
        {
            return true;
        }

        if (isFile)
        {
            throw new ImportException(
                AdviceOn(path) ?? $"{path} is a file. Name the folder that has the reports, or the eight CSV files."
            );
        }

        return isExport ? false : throw new ImportException($"{path} {HasNothing} {AdviceIn(path)}".TrimEnd());
    }

    public static bool HasExport(string folder) => ImportFormat.All.Any(file => Has(folder, file));

    /// <summary>Whether the folder has the file under its own name, in any case.</summary>
    public static bool Has(string folder, CsvFile file) => Named(folder, file.Name).Length > 0;

    /// <exception cref="InvalidDataException">There is not exactly one such file.</exception>
    public static string Find(string folder, CsvFile file)
    {
        var found = Named(folder, file.Name);
        if (found.Length > 1)
        {
            throw new InvalidDataException("there are several files of this name, in different case.");
        }

        if (found.Length == 1)
        {
            return found[0];
        }

        var advice = AdviceOnOtherForms(folder, file);
        throw new InvalidDataException(
            $"the file is missing. {advice ?? "A file with only its header will do if there is nothing to list."}"
        );
    }

    /// <summary>What to do with such a file as applicants.xlsx. Null if the folder has none.</summary>
    public static string? AdviceOnOtherForms(string folder, CsvFile file) =>
        Named(folder, Path.ChangeExtension(file.Name, "*"))
            .Select(path => AdviceOn(path, saveAs: "CSV UTF-8"))
            .FirstOrDefault(text => text is not null);

    /// <summary>Null unless the file is an archive or a workbook.</summary>
    public static string? AdviceOn(string path, string saveAs = "xlsx")
    {
        var name = Printable.Line(Path.GetFileName(path));
        var ending = Path.GetExtension(path).ToLowerInvariant();
        if (Archives.Contains(ending))
        {
            return $"{name} is a zip or other archive. Unpack it, and import the folder.";
        }

        return Workbooks.Contains(ending) ? $"{name} is a workbook. Save it as {saveAs}." : null;
    }

    private static string? AdviceIn(string folder)
    {
        var files = Directory.EnumerateFiles(
            folder,
            "*",
            new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 }
        );
        return files
            .Where(file => !ReportFolder.IsSideFile(file))
            .Select(file => AdviceOn(file))
            .FirstOrDefault(text => text is not null);
    }

    private static string[] Named(string folder, string pattern) =>
        Directory.Exists(folder)
            ? Directory.GetFiles(
                folder,
                pattern,
                new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false }
            )
            : [];
}
