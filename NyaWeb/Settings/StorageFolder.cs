using System.Text;

namespace NyaWeb.Settings;

/// <summary><c>Storage:Directory</c>, which holds everything that the app writes.</summary>
internal sealed class StorageFolder(string root, StorageMode mode = StorageMode.ReadWrite)
{
    public const string Setting = "Storage:Directory";

    public string Root => root;

    /// <summary>The key for applicants' ids, which the first import of reports generates.</summary>
    public string IdKeyPath => Path.Combine(root, "keys", "applicant-ids-v1.key");

    public bool IsOnlyInspected => mode == StorageMode.Inspect;

    public static StorageFolder From(IConfiguration configuration, StorageMode mode)
    {
        var path = configuration.GetSection(Setting).Text() ?? "data";
        var root = SettingReader.Open(Setting, () => Path.GetFullPath(path));
        if (mode == StorageMode.ReadWrite)
        {
            RequireWritable(SettingReader.Open(Setting, () => CreatePrivate(root)));
        }

        return new StorageFolder(root, mode);
    }

    /// <summary>A folder that only the app's own user can enter.</summary>
    public static string CreatePrivate(string path)
    {
        const UnixFileMode OwnerAlone = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        var folder = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(path)
            : Directory.CreateDirectory(path, OwnerAlone);
        return folder.FullName;
    }

    /// <summary>Writes a new file that only the app's own user can read. It appears whole or not at all.</summary>
    public static void WriteSecret(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        var draft = $"{path}.{Path.GetRandomFileName()}";
        try
        {
            using (var file = new FileStream(draft, options))
            {
                file.Write(Encoding.ASCII.GetBytes(text));
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, path);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>Null if a file can be made in the folder.</summary>
    public static string? WhyNotWritable(string folder)
    {
        try
        {
            File.Create(Path.Combine(folder, $".probe-{Path.GetRandomFileName()}"), 1, FileOptions.DeleteOnClose)
                .Dispose();
            return null;
        }
        catch (UnauthorizedAccessException)
        {
            return $"{folder} cannot be written by the user {Environment.UserName}. Check its owner and mode.";
        }
        catch (IOException e)
        {
            return $"{folder} cannot be written: {e.Message}";
        }
    }

    public static void RequireWritable(string folder)
    {
        if (WhyNotWritable(folder) is { } problem)
        {
            throw new SettingException(Setting, problem);
        }
    }

    /// <summary>Unlike <see cref="File.Exists"/>, it does not take a file that may not be reached for a missing one.</summary>
    /// <exception cref="UnauthorizedAccessException">A folder on the way may not be entered.</exception>
    public static bool Has(string path)
    {
        try
        {
            File.GetAttributes(path);
            return true;
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            return false;
        }
    }

    /// <summary>A subfolder. It is made if need be, unless the storage is only looked at.</summary>
    public string Folder(string name)
    {
        var path = Path.Combine(root, name);
        return IsOnlyInspected ? path : SettingReader.Open(Setting, () => CreatePrivate(path));
    }
}
