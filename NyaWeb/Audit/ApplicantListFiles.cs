using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using NyaWeb.Settings;

namespace NyaWeb.Audit;

/// <summary>
/// The ids of those in a long list, one a line and packed, in a file named by their SHA-256. The same people are
/// stored once however often they are exported, and the chain vouches for the file through its name.
/// </summary>
internal sealed class ApplicantListFiles(string auditFolder)
{
    public string Folder { get; } = Path.Combine(auditFolder, "lists");

    /// <summary>Returns the list's name. The ids are read a second time only if the list is new.</summary>
    public (string Hash, int Count) Keep(IEnumerable<string> ids, DateTimeOffset now)
    {
        var (hash, count) = HashOf(ids);
        var path = PathOf(hash);

        // A power cut can leave it empty.
        if (Contains(hash, id: null) is null)
        {
            Write(ids, path);
        }

        // Retention counts from the last line that refers to it.
        File.SetLastWriteTimeUtc(path, now.UtcDateTime);
        return (hash, count);
    }

    /// <summary>Null if the file is missing or is not what its name says.</summary>
    public bool? Contains(string hash, string? id)
    {
        var isThere = false;
        IEnumerable<string> Noting(IEnumerable<string> ids)
        {
            foreach (var listed in ids)
            {
                isThere |= listed == id;
                yield return listed;
            }
        }

        try
        {
            var isName = hash.Length == 64 && hash.All(char.IsAsciiHexDigitLower);
            return isName && HashOf(Noting(Read(hash))).Hash == hash ? isThere : null;
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or InvalidDataException)
        {
            return null;
        }
    }

    private IEnumerable<string> Read(string hash) =>
        TextLines.In(PathOf(hash)).Select(line => Encoding.UTF8.GetString(line.Bytes));

    private void Write(IEnumerable<string> ids, string path)
    {
        StorageFolder.CreatePrivate(auditFolder);
        var draft = Path.Combine(StorageFolder.CreatePrivate(Folder), $"{Path.GetRandomFileName()}.draft");
        try
        {
            using (
                var text = new StreamWriter(new GZipStream(File.Create(draft), CompressionLevel.Optimal))
                {
                    NewLine = "\n",
                }
            )
            {
                foreach (var id in ids)
                {
                    text.WriteLine(id);
                }
            }

            using (var written = File.OpenHandle(draft, access: FileAccess.Write))
            {
                RandomAccess.FlushToDisk(written);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static (string Hash, int Count) HashOf(IEnumerable<string> ids)
    {
        using var hash = SHA256.Create();
        var count = 0;
        using (
            var text = new StreamWriter(new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write)) { NewLine = "\n" }
        )
        {
            foreach (var id in ids)
            {
                text.WriteLine(id);
                count++;
            }
        }

        return (Convert.ToHexStringLower(hash.Hash!), count);
    }

    private string PathOf(string hash) => Path.Combine(Folder, $"{hash}.txt.gz");
}
