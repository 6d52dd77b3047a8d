using System.IO.Hashing;
using System.Text;

namespace NyaWeb.Admissions.Building;

/// <summary>What is worked out from a document's bytes. Snapshots store it, and links and audit records have the number.</summary>
internal static class DocumentContent
{
    /// <summary>Fifteen digits: far above any line number, which formats 1 and 2 used, and still exact in JSON.</summary>
    private const ulong LowestNumber = 100_000_000_000_000;

    public static long HashOf(byte[] content) => unchecked((long)XxHash3.HashToUInt64(content));

    /// <summary>The same in every import and on every node, for as long as the document is the same.</summary>
    public static long NumberOf(string applicantId, string title, string? received, long contentHash)
    {
        var identity = FormattableString.Invariant($"{applicantId}\0{title}\0{received}\0{contentHash}");
        return (long)(LowestNumber + (XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(identity)) % (9 * LowestNumber)));
    }

    /// <summary>The content decides whether a file is one that a browser may show. A name alone gives at most a harmless download.</summary>
    public static string ExtensionOf(ReadOnlySpan<byte> content, string fileName)
    {
        var named = Path.GetExtension(fileName).TrimStart('.').ToLowerInvariant();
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
