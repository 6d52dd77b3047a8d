using System.IO.Hashing;
using System.Text;

namespace NyaWeb.Admissions.Building;

/// <summary>Names a snapshot by its data, so that nodes that have imported the same export agree. It is no proof against tampering.</summary>
internal sealed class SnapshotId
{
    private readonly XxHash128 _hash = new();

    public void Add(ReadOnlySpan<byte> bytes) => _hash.Append(bytes);

    public void Add(string text) => Add(Encoding.UTF8.GetBytes($"{text}\0"));

    public void Add(Stream content) => _hash.Append(content);

    public override string ToString() => Convert.ToHexStringLower(_hash.GetCurrentHash(), 0, 6);
}
