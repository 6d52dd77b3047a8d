using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Building;

namespace NyaWeb.Admissions.Import;

/// <summary>Copies documents into the snapshot, from inside the export's folder and nowhere else.</summary>
internal sealed class DocumentFiles(SqliteConnection db, string folder) : IDisposable
{
    public const int MaxBytes = 25 * 1024 * 1024;
    private const int MaxRemembered = 10_000;

    private readonly string _root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
    private readonly TableWriter _table = new(db, "files", 3);
    private readonly Dictionary<string, int> _stored = [];

    /// <summary>Returns the key of the file that the row names.</summary>
    public int? Store(CsvTable row)
    {
        if (row.Text("file", required: true) is null)
        {
            return null;
        }

        // As it was written: a file system may tell apart names that Unicode normalisation would merge.
        var name = row["file"];
        if (_stored.TryGetValue(name, out var key))
        {
            return key;
        }

        try
        {
            var file = Locate(name);
            var content = File.ReadAllBytes(file.FullName);
            _table.Add(row.Line).Add(ExtensionOf(content, file)).Add(content).Insert();
            if (_stored.Count < MaxRemembered)
            {
                _stored[name] = row.Line;
            }

            return row.Line;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            return row.Refuse<int?>(
                "file",
                $"{Cells.Quote(name)} {(e is InvalidDataException ? e.Message : "cannot be read.")}"
            );
        }
    }

    public void Dispose() => _table.Dispose();

    private FileInfo Locate(string name)
    {
        var file = new FileInfo(Path.GetFullPath(name.Replace('\\', '/'), _root));
        if (!file.FullName.StartsWith(_root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new InvalidDataException("is outside the folder.");
        }

        for (var step = file.FullName; step != _root; step = Path.GetDirectoryName(step)!)
        {
            if (new FileInfo(step).LinkTarget is not null)
            {
                throw new InvalidDataException("goes through a symbolic link, which could lead outside the folder.");
            }
        }

        var problem =
            !file.Exists ? "does not exist."
            : file.DirectoryName == _root
            && ExportFormat.All.Any(own => own.Name.Equals(file.Name, StringComparison.OrdinalIgnoreCase))
                ? "is one of the export's own files."
            : file.Length == 0 ? "is empty."
            : file.Length > MaxBytes ? $"is over {MaxBytes >> 20} MB."
            : null;
        return problem is null ? file : throw new InvalidDataException(problem);
    }

    /// <summary>The content decides whether a file is one that a browser may show. A name alone gives at most a harmless download.</summary>
    private static string ExtensionOf(ReadOnlySpan<byte> content, FileInfo file)
    {
        var named = file.Extension.TrimStart('.').ToLowerInvariant();
        return content switch
        {
            _ when content.StartsWith("%PDF-"u8) => "pdf",
            [0x89, 0x50, 0x4E, 0x47, ..] => "png",
            [0xFF, 0xD8, 0xFF, ..] => "jpg",
            _ when named is "txt" or "tif" or "tiff" or "docx" or "odt" or "xlsx" => named,
            _ => "bin",
        };
    }
}
