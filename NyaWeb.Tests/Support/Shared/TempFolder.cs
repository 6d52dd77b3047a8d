namespace NyaWeb.Tests.Support;

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("nyaweb-").FullName;

    public string this[string name] => System.IO.Path.Combine(Path, name);

    /// <summary>Writes a file whole, as an operator's tools would, and returns its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(this[$"{name}.new"], text);
        File.Move(this[$"{name}.new"], this[name], overwrite: true);
        return this[name];
    }

    /// <summary>A new folder with the same files, which keep their times.</summary>
    public TempFolder Copy()
    {
        var copy = new TempFolder();
        foreach (var file in Directory.GetFiles(Path, "*", SearchOption.AllDirectories))
        {
            var target = new FileInfo(copy[System.IO.Path.GetRelativePath(Path, file)]);
            target.Directory!.Create();
            File.Copy(file, target.FullName);
        }

        return copy;
    }

    public void Dispose()
    {
        if (Directory.Exists(Path))
        {
            Directory.Delete(Path, recursive: true);
        }
    }

    /// <summary>Every path in the folder with its time, to show that a command has changed nothing.</summary>
    public string[] Listing() =>
        [
            .. Directory
                .GetFileSystemEntries(Path, "*", SearchOption.AllDirectories)
                .Select(path => $"{path} {File.GetLastWriteTimeUtc(path):O}")
                .Order(),
        ];
}
