using System.Security.Cryptography;

namespace NyaWeb.Admissions.Csv;

/// <summary>
/// A file that must stay the same while it is imported. It is read once for the snapshot's id and once for its rows,
/// and both readings must give the same bytes.
/// </summary>
internal sealed class WatchedFile(string path) : IDisposable
{
    private readonly (DateTime Modified, long Length) _stamp = StampOf(path);
    private readonly SHA256 _copied = SHA256.Create();
    private readonly SHA256 _parsed = SHA256.Create();

    public string Path => path;

    public DateTimeOffset Modified => _stamp.Modified;

    /// <summary>Whether the file at the path has been written, replaced or removed since it was first seen.</summary>
    public bool IsTouched
    {
        get
        {
            try
            {
                return StampOf(path) != _stamp;
            }
            catch (IOException)
            {
                return true;
            }
        }
    }

    /// <summary>
    /// Valid once both readings have reached the end. It also detects a change that kept the file's date and size.
    /// </summary>
    public bool WasReadAlike => _copied.Hash.SequenceEqual(_parsed.Hash);

    /// <summary>The same for the same bytes. Valid once the reading for the id has reached the end.</summary>
    public string ContentId => Convert.ToHexStringLower(_copied.Hash!, 0, 8);

    public static ImportException Changed(string name) =>
        new($"{name} changed while it was being read. Let the export finish, and import again.");

    /// <summary>In UTF-16 a zero byte follows the line break, and in a DOS file an end-of-file mark may.</summary>
    public bool EndsInALineBreak()
    {
        using var file = File.OpenHandle(path);
        Span<byte> end = stackalloc byte[4];
        var read = RandomAccess.Read(file, end, Math.Max(0, _stamp.Length - end.Length));
        return end[..read].TrimEnd("\0\u001A "u8) is [.., (byte)'\n' or (byte)'\r'];
    }

    public Stream OpenForId() => Open(_copied);

    public Stream OpenForRows() => Open(_parsed);

    public void Dispose()
    {
        _copied.Dispose();
        _parsed.Dispose();
    }

    private BufferedStream Open(SHA256 hash) =>
        new(new CryptoStream(File.OpenRead(path), hash, CryptoStreamMode.Read), bufferSize: 1 << 16);

    /// <summary>Through a handle, so that a symbolic link gives its target's date.</summary>
    private static (DateTime, long) StampOf(string path)
    {
        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        return (File.GetLastWriteTimeUtc(file), RandomAccess.GetLength(file));
    }
}
