using System.Buffers;
using System.Security.Cryptography;
using System.Text;

namespace NyaWeb.Storage;

/// <summary>Random keys for cookies and requests. The store sees only their hashes, so a copy of it signs nobody in.</summary>
internal static class Secrets
{
    private const int Length = 48;
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789abcdef");

    public static string New() => RandomNumberGenerator.GetHexString(Length, lowercase: true);

    public static bool IsWellFormed(string secret) =>
        secret.Length == Length && !secret.AsSpan().ContainsAnyExcept(Digits);

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>XML cannot carry U+0000, so no two different pairs from a message give the same text.</summary>
    public static string Hash(string issuer, string name) => Hash($"{issuer}\0{name}");
}
