using System.Text;
using NyaWeb.Settings;

namespace NyaWeb.Storage;

/// <summary>
/// Makes sure that all nodes on one store have the same keys. Each running node keeps a short-lived record of its keys.
/// One node may have more keys than another, so that they can be restarted one at a time during a key change.
/// </summary>
internal sealed class NodeRegistry(IStateStore store, NodeKeys keys, TimeProvider time)
{
    public static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(10);
    private const string Group = "nodes1";

    private readonly string _key = $"node1:{Secrets.New()}";
    private bool _isAdmitted;

    /// <summary>
    /// Announces this node first and compares after, so that of two that start together at least one sees the other.
    /// </summary>
    /// <exception cref="SettingException">Other nodes have other keys.</exception>
    public async Task AnnounceAsync()
    {
        var expires = time.GetUtcNow() + (3 * Heartbeat);
        var isKnown = await store.UpdateAsync(_key, expires: expires);
        if (!isKnown)
        {
            await store.AddAsync(_key, Encoding.ASCII.GetBytes(string.Join(' ', keys.Fingerprints)), expires, Group);
        }

        if (!_isAdmitted && !await AgreesWithOthersAsync())
        {
            await LeaveAsync();
            throw new SettingException(
                keys.Setting,
                "another node on this Redis has other keys; give every node the same."
            );
        }

        _isAdmitted = true;
    }

    public async Task<bool> AgreesWithOthersAsync()
    {
        foreach (var node in await store.KeysInAsync(Group))
        {
            if (await store.FindAsync(node) is { } record && !AgreesWith(record))
            {
                return false;
            }
        }

        return true;
    }

    public async Task LeaveAsync() => await store.RemoveAsync(_key);

    private bool AgreesWith(StoredRecord node)
    {
        var theirs = Encoding.ASCII.GetString(node.Value).Split(' ');
        return keys.Fingerprints.IsSubsetOf(theirs) || keys.Fingerprints.IsSupersetOf(theirs);
    }
}
