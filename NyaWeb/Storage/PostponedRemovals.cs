namespace NyaWeb.Storage;

/// <summary>
/// Records that are to be removed, but that a full disk keeps in the database. Each is an empty file named after the
/// key. Such a file needs no room, outlives the process, and is seen by other processes.
/// </summary>
internal sealed class PostponedRemovals(string folder)
{
    private const string Prefix = "removed-";

    public bool Has(string key) => File.Exists(PathOf(key));

    /// <summary>True for exactly one of several callers.</summary>
    /// <exception cref="StoreUnavailableException">Not even an empty file can be made.</exception>
    public bool Add(string key)
    {
        try
        {
            File.OpenHandle(PathOf(key), FileMode.CreateNew, FileAccess.Write).Dispose();
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return Has(key) ? false : throw new StoreUnavailableException(e);
        }
    }

    /// <param name="remove">Removes a record from the database, or throws.</param>
    public void CarryOut(Action<string> remove)
    {
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, $"{Prefix}*") : [])
        {
            remove(Uri.UnescapeDataString(Path.GetFileName(path)[Prefix.Length..]));
            File.Delete(path);
        }
    }

    private string PathOf(string key) => Path.Combine(folder, Prefix + Uri.EscapeDataString(key));
}
