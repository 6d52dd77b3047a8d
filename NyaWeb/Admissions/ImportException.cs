namespace NyaWeb.Admissions;

/// <summary>The snapshot was not changed. The message says why, one fault a line.</summary>
internal sealed class ImportException(string message) : Exception(message);
