namespace NyaWeb.Admissions.Snapshots;

internal sealed class SnapshotUnavailableException(string message) : Exception(message)
{
    public static SnapshotUnavailableException Unreadable(string path, string problem) =>
        new($"The snapshot {path} cannot be read: {problem} Check who may read it, or import it again.");
}
