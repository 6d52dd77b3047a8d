using System.IO.Compression;

namespace NyaWeb.Audit;

/// <param name="Number">From 1.</param>
/// <param name="IsEnded">False for a last line without its line break.</param>
internal readonly record struct TextLine(long Number, byte[] Bytes, bool IsEnded);

/// <summary>Reads a file's lines as the bytes that they are, in flat memory, whether it has been packed or not.</summary>
internal static class TextLines
{
    /// <summary>Far longer than any line that we write. A longer line is cut to this length, and then fails to parse.</summary>
    private const int MaxLineBytes = 4 * 1024 * 1024;

    /// <exception cref="InvalidDataException">A packed file is damaged.</exception>
    public static IEnumerable<TextLine> In(string path)
    {
        var isPacked = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using var packed = isPacked ? new PackedFile(path) : null;
        using Stream content = packed is null
            ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
            : new GZipStream(packed, CompressionMode.Decompress);
        using var line = new MemoryStream();
        var buffer = new byte[16 * 1024];
        var number = 0L;
        for (var count = Read(content, buffer, path); count > 0; count = Read(content, buffer, path))
        {
            var start = 0;
            while (start < count)
            {
                var end = Array.IndexOf(buffer, (byte)'\n', start, count - start);
                var length = (end < 0 ? count : end) - start;
                line.Write(buffer, start, (int)Math.Min(length, MaxLineBytes - line.Length));
                start += length + 1;
                if (end >= 0)
                {
                    yield return new TextLine(++number, line.ToArray(), IsEnded: true);
                    line.SetLength(0);
                }
            }
        }

        if (packed is { IsAllUnpacked: false })
        {
            throw new InvalidDataException($"{path} is cut short.");
        }

        if (line.Length > 0)
        {
            yield return new TextLine(number + 1, line.ToArray(), IsEnded: false);
        }
    }

    private static int Read(Stream content, byte[] buffer, string path)
    {
        try
        {
            return content.Read(buffer);
        }
        catch (InvalidDataException e)
        {
            throw new InvalidDataException($"{path} is damaged or cut short.", e);
        }
    }
}
