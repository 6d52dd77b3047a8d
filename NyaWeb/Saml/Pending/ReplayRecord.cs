using NyaWeb.Saml.Xml;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Pending;

/// <summary>The assertions and logout requests that have been used, by issuer and id, which no reformatting changes.</summary>
internal sealed class ReplayRecord(IStateStore store, TimeProvider time)
{
    public ValueTask<bool> IsFirstUseAsync(string entityId, string id, DateTimeOffset usableUntil)
    {
        // An assertion is useless once its request has expired, however long the IdP made it valid.
        var latest = time.GetUtcNow() + PendingRequests.Lifetime;
        var end = usableUntil < latest ? usableUntil : latest;
        return store.AddAsync($"used1:{Secrets.Hash(entityId, id)}", [], end + SamlTime.Skew);
    }
}
