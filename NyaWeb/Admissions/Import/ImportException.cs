using NyaWeb.Admissions.Building;

namespace NyaWeb.Admissions.Import;

/// <summary>The snapshot was not changed. The message says why, one fault a line.</summary>
internal sealed class ImportException(string message) : Exception(message)
{
    public static void ThrowIfShrinking(SnapshotDiff change, bool isAllowed)
    {
        var losses = change.Losses().ToList();
        if (losses.Count > 0 && !isAllowed)
        {
            throw new ImportException(
                string.Join('\n', [.. losses, "That looks like a broken export. If it is right, give --allow-shrink."])
            );
        }
    }
}
