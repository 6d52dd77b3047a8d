using System.Security.Cryptography;
using System.Text;

namespace NyaWeb.Audit;

/// <summary>
/// Format 2 ends each line with <c>,"Hash":"…"}</c>: the SHA-256 of all the line's bytes before that comma.
/// Among those is <c>Previous</c>, the hash of the process's line before, which makes the lines a chain.
/// </summary>
internal static class LineSeal
{
    private const int HashLength = 64;

    /// <summary>The <c>Previous</c> of a process's first line.</summary>
    public static string Beginning { get; } = new('0', HashLength);

    private static ReadOnlySpan<byte> Opening => ",\"Hash\":\""u8;

    private static ReadOnlySpan<byte> Closing => "\"}"u8;

    private static int Length => Opening.Length + HashLength + Closing.Length;

    /// <summary>The line with its line break, and its hash.</summary>
    public static (byte[] Line, string Hash) Seal(ReadOnlySpan<byte> jsonObject)
    {
        var body = jsonObject[..^1];
        var hash = HashOf(body);
        return ([.. body, .. Opening, .. Encoding.ASCII.GetBytes(hash), .. Closing, (byte)'\n'], hash);
    }

    /// <summary>Whether the line ends with a hash. The hash is not checked.</summary>
    public static bool IsOn(ReadOnlySpan<byte> line) =>
        line.Length > Length && line[^Length..].StartsWith(Opening) && line.EndsWith(Closing);

    /// <summary>The line's hash, or null if it is not the one that the line states.</summary>
    public static string? Check(ReadOnlySpan<byte> line)
    {
        if (!IsOn(line))
        {
            return null;
        }

        var hash = HashOf(line[..^Length]);
        var stated = line[^(HashLength + Closing.Length)..^Closing.Length];
        return Ascii.Equals(stated, hash) ? hash : null;
    }

    private static string HashOf(ReadOnlySpan<byte> body) => Convert.ToHexStringLower(SHA256.HashData(body));
}
