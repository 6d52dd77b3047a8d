namespace NyaWeb.Saml.Metadata;

/// <summary>The ETag and date that a server gave for one version of a document (RFC 9110 §8.8).</summary>
internal sealed record HttpCacheValidators(string? ETag, string? LastModified)
{
    public static HttpCacheValidators Of(HttpResponseMessage response) =>
        new(response.Headers.ETag?.ToString(), response.Content.Headers.LastModified?.ToString("R"));

    /// <summary>Asks for the document only if it is another version.</summary>
    public void AddTo(HttpRequestMessage request)
    {
        if (ETag is not null)
        {
            request.Headers.TryAddWithoutValidation("If-None-Match", ETag);
        }

        if (LastModified is not null)
        {
            request.Headers.TryAddWithoutValidation("If-Modified-Since", LastModified);
        }
    }
}
