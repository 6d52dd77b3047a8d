using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using NyaWeb.Settings;

namespace NyaWeb.Audit;

/// <summary>
/// The ids of those in a long list, one a line and packed, in a file named by their SHA-256. The same people are
/// stored once however often they are exported, and the chain vouches for the file through its name.
/// </summary>
internal sealed class AuditListStore(string auditFolder)
{
    public string Folder { get; } = Path.Combine(auditFolder, "lists");

    /// <summary>Returns the list's name. The ids are read a second time only if the list is new.</summary>
    public (string Hash, int Count) Keep(IEnumerable<string> ids, DateTimeOffset now)
    {
        using var content = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var count = Append(ids, content);
        var hash = Convert.ToHexStringLower(content.GetCurrentHash());
        var path = PathOf(hash);

        // A power cut can leave the file empty.
        if (!UnpacksTo(path, content.GetCurrentHash()))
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
        if (hash.Length != 64 || !hash.All(char.IsAsciiHexDigitLower))
        {
            return null;
        }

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
            using var content = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            Append(Noting(Read(hash)), content);
            return Convert.ToHexStringLower(content.GetCurrentHash()) == hash ? isThere : null;
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>Every search for a common name comes here, so the file is hashed whole and not line by line.</summary>
    private static bool UnpacksTo(string path, byte[] hash)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        try
        {
            using var packed = new PackedFile(path);
            using var unpacked = new GZipStream(packed, CompressionMode.Decompress);
            return SHA256.HashData(unpacked).SequenceEqual(hash) && packed.IsAllUnpacked;
        }
        catch (InvalidDataException)
        {
            return false;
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

    /// <summary>Hashes the ids as the file has them, and returns how many they are.</summary>
    private static int Append(IEnumerable<string> ids, IncrementalHash content)
    {
        var count = 0;
        foreach (var some in ids.Chunk(1024))
        {
            content.AppendData(Encoding.UTF8.GetBytes(string.Join('\n', some)));
            content.AppendData("\n"u8);
            count += some.Length;
        }

        return count;
    }

    private string PathOf(string hash) => Path.Combine(Folder, $"{hash}.txt.gz");
}
