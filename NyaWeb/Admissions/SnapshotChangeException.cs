namespace NyaWeb.Admissions;

/// <summary>An import, an install, a rollback or a migration has left the snapshot as it was. The message says why.</summary>
internal class SnapshotChangeException(string message) : Exception(message);
