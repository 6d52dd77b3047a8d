namespace NyaWeb.Admissions.Import;

/// <summary>The import did not happen. The message says why, one fault a line.</summary>
internal sealed class ImportException(string message) : Exception(message);
