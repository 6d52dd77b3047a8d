using System.IO.Compression;

namespace NyaWeb.Audit;

/// <summary>
/// Reads a gzip file, followed by a small gzip member of our own. The runtime does not report a truncated gzip file.
/// But it reaches our member only if the file before it is complete.
/// </summary>
internal sealed class PackedFile(string path)
    : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
{
    private static readonly byte[] PackedEnding = Pack(Ending);

    private readonly MemoryStream _packedEnding = new(PackedEnding);

    /// <summary>What a whole file ends with when it has been unpacked. It has no line break.</summary>
    public static ReadOnlySpan<byte> Ending => "\0the end of the packed file"u8;

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = base.Read(buffer, offset, count);
        return read > 0 || Length == 0 ? read : _packedEnding.Read(buffer, offset, count);
    }

    private static byte[] Pack(ReadOnlySpan<byte> content)
    {
        var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packing.Write(content);
        }

        return packed.ToArray();
    }
}
