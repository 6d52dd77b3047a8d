namespace NyaWeb.Settings;

/// <summary><c>Storage:Directory</c>, which holds everything that the app writes.</summary>
internal sealed class StorageFolder(string root)
{
    public const string Setting = "Storage:Directory";

    public static StorageFolder From(IConfiguration configuration) => SettingReader.Open(Setting, () =>
        {
            var root = CreatePrivate(Path.GetFullPath(configuration.GetSection(Setting).Text() ?? "data"));
            File.Create(Path.Combine(root, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            return new StorageFolder(root);
        });

    /// <summary>A subfolder that only the app's own user can enter.</summary>
    public string Folder(string name) => SettingReader.Open(Setting, () => CreatePrivate(Path.Combine(root, name)));

    private static string CreatePrivate(string path) =>
        (
            OperatingSystem.IsWindows()
                ? Directory.CreateDirectory(path)
                : Directory.CreateDirectory(
                    path,
                    UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
                )
        ).FullName;
}
