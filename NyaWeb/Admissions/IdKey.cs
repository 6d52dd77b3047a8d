using System.Security.Cryptography;
using System.Text;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>
/// The key that makes an applicant's id from their identity number. A plain hash would not do, because there are so few
/// numbers that anyone can try them all.
/// </summary>
internal sealed class IdKey
{
    public const string Setting = "Admissions:IdKey";

    private const int LeastBytes = 16;
    private const int IdBytes = 10;

    private readonly byte[] _key;

    private IdKey(string path, byte[] key, bool isNew) => (Path, _key, IsNew) = (path, key, isNew);

    public string Path { get; }

    /// <summary>Whether it has just been generated, and is not in a file yet.</summary>
    public bool IsNew { get; }

    /// <summary>Tells keys apart, and reveals nothing about them.</summary>
    public string Fingerprint => IdOf("fingerprint");

    /// <summary>The file that the setting names. Null for the key in the storage folder.</summary>
    public static string? PathIn(IConfiguration configuration) => configuration.GetSection(Setting).Text();

    /// <param name="configured">The file that the setting names. It must exist.</param>
    /// <param name="own">The file in the storage folder. If it is missing, a key is generated but not saved.</param>
    /// <exception cref="SnapshotChangeException">The key cannot be read.</exception>
    public static IdKey Load(string? configured, string own)
    {
        var path = configured ?? own;
        try
        {
            if (configured is null && !StorageFolder.Has(own))
            {
                return new IdKey(own, Encoding.ASCII.GetBytes(Secrets.New()), isNew: true);
            }

            // A line break that an editor adds must not change every id.
            var bytes = File.ReadAllBytes(path);
            var key = bytes[Ascii.Trim(bytes)];
            return key.Length >= LeastBytes
                ? new IdKey(path, key, isNew: false)
                : throw Unusable(path, $"It has under {LeastBytes} bytes.");
        }
        catch (Exception e) when (FileErrors.Includes(e))
        {
            throw Unusable(path, e.Message);
        }
    }

    public static bool CouldHaveMade(string id) => id.Length == 2 * IdBytes && id.All(char.IsAsciiHexDigitLower);

    /// <summary>Ids are stored in audit logs and bookmarks, so this must never change.</summary>
    public string IdOf(string person) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(_key, Encoding.UTF8.GetBytes(person)), 0, IdBytes);

    public void Save()
    {
        StorageFolder.CreatePrivate(System.IO.Path.GetDirectoryName(Path)!);
        StorageFolder.WriteSecret(Path, $"{Encoding.ASCII.GetString(_key)}\n");
    }

    private static SnapshotChangeException Unusable(string path, string problem) =>
        new(
            $"The key for applicants' ids ({Setting}) cannot be read from {path}. {problem} Restore the file, or make a new key with 'openssl rand -hex 32'."
        );
}
