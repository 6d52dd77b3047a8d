namespace NyaWeb.Admissions;

internal sealed class SnapshotUnavailableException(string message) : Exception(message);
