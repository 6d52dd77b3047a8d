using NyaWeb.Admissions.Csv;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>Finds an export's files, and says what to do when it has come in another form.</summary>
internal static class ImportFolder
{
    private static readonly string[] Archives = [".zip", ".7z", ".gz", ".tgz", ".tar"];
    private static readonly string[] Workbooks = [".xlsx", ".xls", ".xlsm", ".ods"];

    public static void Require(string folder)
    {
        if (File.Exists(folder))
        {
            throw new ImportException(
                AdviceOn(folder) ?? $"{folder} is a file. Name the folder that has the eight CSV files."
            );
        }

        if (!Directory.Exists(folder))
        {
            throw new ImportException($"There is no folder {folder}.");
        }

        var hasAny = ImportFormat.All.Any(file => Named(folder, file.Name).Length > 0);
        var advice = hasAny
            ? null
            : Directory.EnumerateFiles(folder).Select(AdviceOn).FirstOrDefault(text => text is not null);
        if (advice is not null)
        {
            throw new ImportException($"{folder} has none of the CSV files. {advice}");
        }
    }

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

        var advice = Named(folder, Path.ChangeExtension(file.Name, "*"))
            .Select(AdviceOn)
            .FirstOrDefault(text => text is not null);
        throw new InvalidDataException(
            $"the file is missing. {advice ?? "A file with only its header will do if there is nothing to list."}"
        );
    }

    private static string[] Named(string folder, string pattern) =>
        Directory.GetFiles(
            folder,
            pattern,
            new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false }
        );

    private static string? AdviceOn(string path)
    {
        var name = Printable.Line(Path.GetFileName(path));
        var ending = Path.GetExtension(path).ToLowerInvariant();
        if (Archives.Contains(ending))
        {
            return $"{name} is a zip or other archive. Unpack it, and import the folder.";
        }

        return Workbooks.Contains(ending)
            ? $"{name} is a workbook. Save each sheet as CSV UTF-8 in one folder, and import that."
            : null;
    }
}
