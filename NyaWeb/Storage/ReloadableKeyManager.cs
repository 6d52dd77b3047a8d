using Microsoft.AspNetCore.DataProtection.KeyManagement;

namespace NyaWeb.Storage;

/// <summary>The framework's key manager, with a way to have it read the keys again. By itself it does that once a day.</summary>
internal sealed class ReloadableKeyManager(XmlKeyManager keys) : IKeyManager, IDisposable
{
    private CancellationTokenSource _loaded = new();

    /// <summary>The keys are read in the background, when they are next used.</summary>
    public void Reload() => Interlocked.Exchange(ref _loaded, new()).Cancel();

    public CancellationToken GetCacheExpirationToken() => _loaded.Token;

    public IKey CreateNewKey(DateTimeOffset activationDate, DateTimeOffset expirationDate) =>
        keys.CreateNewKey(activationDate, expirationDate);

    public IReadOnlyCollection<IKey> GetAllKeys() => keys.GetAllKeys();

    public void RevokeKey(Guid keyId, string? reason = null) => keys.RevokeKey(keyId, reason);

    public void RevokeAllKeys(DateTimeOffset revocationDate, string? reason = null) =>
        keys.RevokeAllKeys(revocationDate, reason);

    public void Dispose() => _loaded.Dispose();
}
