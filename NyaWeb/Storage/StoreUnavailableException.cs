using NyaWeb.Settings;

namespace NyaWeb.Storage;

internal sealed class StoreUnavailableException(Exception cause)
    : Exception($"The session store cannot be used: {Printable.Causes(cause)}", cause);
