namespace NyaWeb.Audit;

/// <summary>
/// A gzip file. The runtime's strict validation reports one that is cut short. But it takes an empty file as whole, and
/// stops without a word at bytes that do not begin another gzip member.
/// </summary>
internal sealed class PackedFile(string path)
    : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
{
    private bool _hasBytes;

    /// <summary>Whether the unpacking has gone on to the file's end.</summary>
    public bool IsAllUnpacked { get; private set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = base.Read(buffer, offset, count);
        _hasBytes |= read > 0;
        IsAllUnpacked = read == 0 && _hasBytes;
        return read;
    }
}
