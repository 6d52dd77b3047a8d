namespace NyaWeb.Commands;

internal sealed class UsageException(string message) : Exception(message);
