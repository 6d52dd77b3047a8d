using System.Security.Cryptography;
using System.Text;
using NyaWeb.Saml;
using NyaWeb.Settings;

namespace NyaWeb.Storage;

/// <summary>
/// Makes sure that the nodes on one store have the same SAML keys. Each running node keeps a short-lived record of its
/// own. A node may have keys beyond another's, or the nodes could not be restarted one by one while a key is rolled.
/// </summary>
internal sealed class NodeRegistry(IStateStore store, ServiceKeys keys, TimeProvider time)
{
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);
    private const string Group = "nodes1";

    private readonly string _key = $"node1:{Secrets.New()}";
    private readonly HashSet<string> _fingerprints =
    [
        .. keys.Certificates.Select(certificate => certificate.GetCertHashString(HashAlgorithmName.SHA256)),
    ];
    private bool _admitted;

    /// <summary>Announces this node first and compares after, so that of two that start together at least one sees the other.</summary>
    /// <exception cref="SettingException">Other nodes have other keys.</exception>
    public async Task AnnounceAsync()
    {
        var expires = time.GetUtcNow() + (3 * Heartbeat);
        if (!await store.UpdateAsync(_key, expires: expires))
        {
            await store.AddAsync(_key, Encoding.ASCII.GetBytes(string.Join(' ', _fingerprints)), expires, Group);
        }

        if (!_admitted && !await AgreesWithOthersAsync())
        {
            await LeaveAsync();
            throw new SettingException(
                ServiceKeys.Setting,
                "another node on this Redis has other keys; give every node the same."
            );
        }

        _admitted = true;
    }

    public async Task<bool> AgreesWithOthersAsync()
    {
        foreach (var node in await store.KeysInAsync(Group))
        {
            if (
                await store.FindAsync(node) is var (value, _)
                && Encoding.ASCII.GetString(value).Split(' ') is var theirs
                && !_fingerprints.IsSubsetOf(theirs)
                && !_fingerprints.IsSupersetOf(theirs)
            )
            {
                return false;
            }
        }

        return true;
    }

    public async Task LeaveAsync() => await store.RemoveAsync(_key);
}
