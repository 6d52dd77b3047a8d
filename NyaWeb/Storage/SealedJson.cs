using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;

namespace NyaWeb.Storage;

/// <summary>Keeps a value in a token for a URL. The browser can neither read nor change it.</summary>
internal static class SealedJson
{
    public static string Seal<T>(this IDataProtector protector, T value) =>
        protector.Protect(JsonSerializer.Serialize(value));

    /// <summary>Null if the token is damaged, or was not made by this protector.</summary>
    public static T? Open<T>(this IDataProtector protector, string token)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(protector.Unprotect(token));
        }
        catch (Exception e) when (e is CryptographicException or FormatException)
        {
            return null;
        }
    }
}
