using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace NyaWeb.Storage;

/// <summary>
/// Has nodes open the antiforgery keys one at a time. Two that start together on an empty Redis would each make a key,
/// and the framework looks again for a key that it does not know only during its first two minutes.
/// </summary>
internal sealed class SharedKeyRing(IStateStore store, IDataProtectionProvider protection, TimeProvider time)
{
    private const string Turn = "key-ring-turn1";

    private bool _isOpen;

    public async Task OpenAsync()
    {
        if (_isOpen)
        {
            return;
        }

        // The turn of a node that dies runs out by itself.
        while (!await store.AddAsync(Turn, [], time.GetUtcNow().AddSeconds(10)))
        {
            await Task.Delay(50);
        }

        try
        {
            protection.CreateProtector(Turn).Protect("");
        }
        catch (CryptographicException e)
        {
            throw new StoreUnavailableException(e);
        }

        _isOpen = true;
        await store.RemoveAsync(Turn);
    }
}
