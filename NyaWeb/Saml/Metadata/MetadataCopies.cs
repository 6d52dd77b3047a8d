using System.Security.Cryptography;
using System.Text.Json;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Metadata;

/// <summary>
/// Keeps the last good version of each URL on disk, so that the site can start while the federation is down. A label
/// file beside each copy has its HTTP validators. The label also has the copy's digest, so it is never used with
/// another copy.
/// </summary>
internal sealed class MetadataCopies(StorageFolder storage)
{
    private const string LabelEnding = ".label";

    private readonly string _folder = storage.Folder("metadata");

    /// <summary>A kill during a download leaves its draft behind. A live one is younger than any download's limit.</summary>
    public void SweepDrafts()
    {
        if (storage.IsOnlyInspected)
        {
            return;
        }

        var drafts = new DirectoryInfo(_folder).GetFiles("*.draft");
        foreach (var draft in drafts.Where(file => file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1)))
        {
            draft.Delete();
        }
    }

    public IEnumerable<string> Urls()
    {
        var labels = Directory.Exists(_folder) ? Directory.GetFiles(_folder, $"*{LabelEnding}") : [];
        return labels.Select(path => ReadLabel(path)?.Url).OfType<string>();
    }

    /// <summary>Null if there is no copy, or if it no longer holds: it is verified again whenever it is read.</summary>
    public MetadataSet? Read(Uri url, Func<Stream, MetadataSet> read)
    {
        try
        {
            using var file = MetadataReader.Open(PathOf(url));
            var set = read(file);
            var label = ReadLabel(PathOf(url) + LabelEnding);
            return label?.Digest == DigestOf(file) ? set with { Validators = label.Validators } : set;
        }
        catch (Exception e) when (e is MetadataException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>A file to download into. The caller deletes it, whether it has been kept or not.</summary>
    public FileStream NewDraft()
    {
        var folder =
            storage.IsOnlyInspected && !Directory.Exists(_folder)
                ? Path.GetTempPath()
                : StorageFolder.CreatePrivate(_folder);
        var path = Path.Combine(folder, $"{Path.GetRandomFileName()}.draft");
        return new FileStream(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.Read | FileShare.Delete,
            1 << 16
        );
    }

    /// <summary>Makes a verified draft the copy. A command that only looks leaves the site's copy alone.</summary>
    public void Keep(Uri url, FileStream draft, HttpCacheValidators validators)
    {
        if (storage.IsOnlyInspected)
        {
            return;
        }

        draft.Flush(flushToDisk: true);
        var label = new Label(url.AbsoluteUri, DigestOf(draft), validators);
        var copy = PathOf(url);
        File.Delete(UndigestedLabelOf(copy));
        File.Move(draft.Name, copy, overwrite: true);
        File.WriteAllText(copy + LabelEnding, JsonSerializer.Serialize(label));
    }

    public void Delete(Uri url)
    {
        var copy = PathOf(url);
        if (!storage.IsOnlyInspected && File.Exists(copy))
        {
            File.Delete(copy);
            File.Delete(copy + LabelEnding);
            File.Delete(UndigestedLabelOf(copy));
        }
    }

    private string PathOf(Uri url) => Path.Combine(_folder, $"v1-{Secrets.Hash(url.AbsoluteUri)}.xml");

    /// <summary>Earlier releases read validators from here, and must not find stale ones after a downgrade.</summary>
    private static string UndigestedLabelOf(string copy) => $"{copy}.json";

    private static string DigestOf(Stream file)
    {
        file.Position = 0;
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static Label? ReadLabel(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<Label>(File.ReadAllText(path));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private sealed record Label(string Url, string Digest, HttpCacheValidators Validators);
}
