namespace NyaWeb.Saml.Metadata;

internal interface IMetadataSource
{
    /// <summary>Reads what is on disk.</summary>
    void Open();

    ValueTask<Lookup> LookUpAsync(string entityId);

    /// <summary>Whether someone could be signed in by it now.</summary>
    ValueTask<bool> IsUsableAsync();
}
