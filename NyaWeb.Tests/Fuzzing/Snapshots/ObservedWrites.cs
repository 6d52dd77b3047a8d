namespace NyaWeb.Tests.Fuzzing.Snapshots;

/// <summary>Watches in which order the files of a folder are created, replaced and deleted.</summary>
internal sealed class ObservedWrites : IDisposable
{
    private readonly FileSystemWatcher _watcher;
    private readonly string _lastFile;
    private readonly List<string> _paths = [];
    private readonly ManualResetEventSlim _hasSeenAll = new();

    public ObservedWrites(string folder)
    {
        _lastFile = Path.Combine(folder, "observed");
        _watcher = new FileSystemWatcher(folder) { NotifyFilter = NotifyFilters.FileName };
        _watcher.Created += Note;
        _watcher.Renamed += Note;
        _watcher.Deleted += Note;
        _watcher.EnableRaisingEvents = true;
    }

    /// <summary>Each path once, by its last change.</summary>
    public IEnumerable<string> InOrder()
    {
        // The events come late, but in order.
        File.WriteAllText(_lastFile, "");
        _hasSeenAll.Wait();
        _watcher.EnableRaisingEvents = false;
        File.Delete(_lastFile);
        return _paths;
    }

    public void Dispose() => _watcher.Dispose();

    private void Note(object sender, FileSystemEventArgs change)
    {
        if (change.FullPath == _lastFile)
        {
            _hasSeenAll.Set();
            return;
        }

        _paths.Remove(change.FullPath);
        _paths.Add(change.FullPath);
    }
}
