namespace NyaWeb.Admissions;

/// <summary>The export's files are faulty. The message has one fault a line.</summary>
internal sealed class ImportException(string message) : SnapshotChangeException(message);
