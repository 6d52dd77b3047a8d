namespace NyaWeb.Audit;

internal sealed class AuditUnavailableException(Exception cause)
    : Exception($"The audit log cannot be written: {cause.Message}", cause);
