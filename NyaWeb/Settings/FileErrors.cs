using System.Security.Cryptography;

namespace NyaWeb.Settings;

/// <summary>What can go wrong with a path that the operator has given, or with the key in its file.</summary>
internal static class FileErrors
{
    public static bool Includes(Exception error) =>
        error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException;
}
