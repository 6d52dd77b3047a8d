using System.IO.Hashing;
using System.Text;

namespace NyaWeb.Admissions.Building;

/// <summary>
/// Derives a document's type, hash and number from its bytes. Snapshots store them, and links and audit records use the
/// number.
/// </summary>
internal static class DocumentContent
{
    /// <summary>
    /// Document numbers have 15 digits. That is far above the line numbers that formats 1 and 2 used, and still exact
    /// in JSON.
    /// </summary>
    private const ulong LowestNumber = 100_000_000_000_000;

    /// <summary>The kinds of HEIF picture that phones take, by the brand in their first box.</summary>
    private static readonly Dictionary<string, string> PhotoBrands = new()
    {
        ["heic"] = "heic",
        ["heix"] = "heic",
        ["hevc"] = "heic",
        ["mif1"] = "heic",
        ["msf1"] = "heic",
        ["avif"] = "avif",
    };

    /// <summary>The types that a file's name can give it. The browser displays none of them.</summary>
    private static readonly string[] Downloaded = "txt tif tiff bmp doc docx odt rtf xls xlsx ods ppt pptx zip".Split(
        ' '
    );

    /// <summary>Old Office files share one container. Word's has a stream of this name.</summary>
    private static readonly byte[] WordStream = Encoding.Unicode.GetBytes("WordDocument");

    public static long HashOf(byte[] content) => unchecked((long)XxHash3.HashToUInt64(content));

    /// <summary>The same in every import and on every node, for as long as the document is the same.</summary>
    public static long NumberOf(string applicantId, string title, string? received, long contentHash)
    {
        var identity = FormattableString.Invariant($"{applicantId}\0{title}\0{received}\0{contentHash}");
        return (long)(LowestNumber + (XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(identity)) % (9 * LowestNumber)));
    }

    /// <summary>
    /// Only the content can make a file a type that the browser displays. The file name alone gives at most a type that
    /// is downloaded.
    /// </summary>
    public static string ExtensionOf(ReadOnlySpan<byte> content, string fileName)
    {
        var named = Path.GetExtension(fileName).TrimStart('.').ToLowerInvariant();
        return content switch
        {
            _ when IsPdf(content, named) => "pdf",
            [0x89, 0x50, 0x4E, 0x47, ..] => "png",
            [0xFF, 0xD8, 0xFF, ..] => "jpg",
            _ when content.Length >= 12
                    && content[4..8].SequenceEqual("ftyp"u8)
                    && PhotoBrands.TryGetValue(Encoding.Latin1.GetString(content[8..12]), out var photo) => photo,
            _ when content.StartsWith("RIFF"u8) && content[4..].IndexOf("WEBP"u8) == 4 => "webp",
            _ when content.StartsWith("GIF8"u8) => "gif",
            _ when content.StartsWith("II*\0"u8) || content.StartsWith("MM\0*"u8) => named == "tiff" ? named : "tif",
            _ when Downloaded.Contains(named) => named,
            _ when content.StartsWith(@"{\rtf"u8) => "rtf",
            [0xD0, 0xCF, 0x11, 0xE0, ..] when content.IndexOf(WordStream) >= 0 => "doc",
            [0x50, 0x4B, 0x03, 0x04, ..] => "zip",
            _ => "bin",
        };
    }

    /// <summary>
    /// PDF viewers look for the signature in the first 1,024 bytes. Unless the name ends in .pdf, we allow only blanks
    /// and a byte-order mark before it.
    /// </summary>
    private static bool IsPdf(ReadOnlySpan<byte> content, string named)
    {
        var start = content[..Math.Min(content.Length, 1024)].IndexOf("%PDF-"u8);
        return start >= 0 && (named == "pdf" || content[..start].Trim("\uFEFF\0\t\r\n "u8).IsEmpty);
    }
}
