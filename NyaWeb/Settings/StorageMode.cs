namespace NyaWeb.Settings;

/// <summary>Why the storage folder is opened.</summary>
internal enum StorageMode
{
    /// <summary>To serve or to import: what is missing is made.</summary>
    ReadWrite,

    /// <summary>Only to look, perhaps beside the live site and as another user: nothing is made or replaced.</summary>
    Inspect,
}
