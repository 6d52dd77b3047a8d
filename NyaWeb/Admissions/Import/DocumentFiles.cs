using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Building;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import;

/// <summary>Copies documents into the snapshot, from inside the export's folder and nowhere else.</summary>
internal sealed class DocumentFiles(SqliteConnection db, string folder, SnapshotId id) : IDisposable
{
    public const int MaxBytes = 25 * 1024 * 1024;
    private const int MaxRemembered = 10_000;
    private const int MaxListings = 1000;

    private readonly string _root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
    private readonly Dictionary<string, ILookup<string, string>> _listings = [];
    private readonly Statement _table = Statement.Inserting(db, "files", "key, extension, hash, content");
    private readonly Dictionary<string, int?> _stored = [];
    private int _lastKey;

    /// <summary>Returns the key of the file that the row names.</summary>
    /// <param name="isKept">If false, the file only goes into the export's id, which must not depend on whom the operator hides.</param>
    public int? Store(CsvTable row, bool isKept)
    {
        if (row.Verbatim("file") is null)
        {
            return null;
        }

        // As it was written: a file system may tell apart names that Unicode normalisation would merge.
        var name = Cells.Unmarked(row["file"]);
        var isRead = _stored.TryGetValue(name, out var key);
        if (isRead && (key is not null || !isKept))
        {
            return key;
        }

        try
        {
            var file = Locate(name);
            var content = File.ReadAllBytes(file.FullName);
            if (content.Length != file.Length || File.GetLastWriteTimeUtc(file.FullName) != file.LastWriteTimeUtc)
            {
                throw new InvalidDataException(
                    "changed while it was being read. Let the export finish, and import again."
                );
            }

            id.Add(isRead ? [] : content);
            if (isKept)
            {
                key = ++_lastKey;
                _table
                    .Add(key)
                    .Add(DocumentContent.ExtensionOf(content, file.Name))
                    .Add(DocumentContent.HashOf(content))
                    .Add(content)
                    .Execute();
            }

            if (isRead || _stored.Count < MaxRemembered)
            {
                _stored[name] = key;
            }

            return key;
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
        var path = Path.GetFullPath(name.Replace('\\', '/'), _root);
        if (!path.StartsWith(_root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            throw new InvalidDataException("is outside the folder.");
        }

        var found = _root;
        foreach (
            var part in path[_root.Length..].Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)
        )
        {
            found = EntryIn(found, part);
            if (new FileInfo(found).LinkTarget is not null)
            {
                throw new InvalidDataException("goes through a symbolic link, which could lead outside the folder.");
            }
        }

        var file = new FileInfo(found);
        var isOwnFile =
            file.DirectoryName == _root
            && ImportFormat.All.Any(own => own.Name.Equals(file.Name, StringComparison.OrdinalIgnoreCase));
        return file switch
        {
            { Exists: false } => throw new InvalidDataException("does not exist."),
            _ when isOwnFile => throw new InvalidDataException("is one of the export's own files."),
            { Length: 0 } => throw new InvalidDataException("is empty."),
            { Length: > MaxBytes } => throw new InvalidDataException($"is over {MaxBytes >> 20} MB."),
            _ => file,
        };
    }

    /// <summary>
    /// Finds a file whose name differs only in case or Unicode form, if there is just one such file. Windows ignores
    /// case, and macOS decomposes letters.
    /// </summary>
    private string EntryIn(string parent, string name)
    {
        static string Loosely(string text) => ForeignText.Visible(text).Normalize().ToUpperInvariant();

        var exact = Path.Join(parent, name);
        if (Path.Exists(exact) || !Directory.Exists(parent))
        {
            return exact;
        }

        if (!_listings.TryGetValue(parent, out var listing))
        {
            if (_listings.Count == MaxListings)
            {
                _listings.Clear();
            }

            listing = Directory
                .EnumerateFileSystemEntries(parent)
                .Select(entry => Path.GetFileName(entry))
                .ToLookup(Loosely);
            _listings[parent] = listing;
        }

        var alike = listing[Loosely(name)].ToList();
        return alike.Count > 1
            ? throw new InvalidDataException(
                "could be any of several files whose names differ only in case or Unicode form."
            )
            : Path.Join(parent, alike.FirstOrDefault(name));
    }
}
