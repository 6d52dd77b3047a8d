namespace NyaWeb.Storage;

internal sealed class StoreUnavailableException(Exception cause)
    : Exception("The session store does not answer.", cause);
