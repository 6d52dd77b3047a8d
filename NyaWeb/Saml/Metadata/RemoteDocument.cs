using System.Net;
using NyaWeb.Settings;

namespace NyaWeb.Saml.Metadata;

internal sealed record DownloadLimits(long MaxBytes, TimeSpan Timeout);

/// <summary>A metadata document at a URL.</summary>
/// <param name="read">Verifies and reads a document, or throws <see cref="MetadataException"/>.</param>
internal sealed class RemoteDocument(
    Uri url,
    MetadataCopies copies,
    DownloadLimits limits,
    Func<Stream, MetadataSet> read
)
{
    // Redirects are not followed: the app contacts no address that its settings do not name.
    private static readonly SocketsHttpHandler Handler = new()
    {
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        UseCookies = false,
    };

    private static readonly HttpClient Http = new(Handler) { Timeout = Timeout.InfiniteTimeSpan };

    public MetadataSet? ReadCopy() => copies.Read(url, read);

    public void DeleteCopy() => copies.Delete(url);

    /// <summary>The document as it now is, which may be <paramref name="current"/>; null if the server has none.</summary>
    public async Task<MetadataSet?> FetchAsync(MetadataSet? current, CancellationToken stopping)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(limits.Timeout);
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            request.Headers.Add("Accept", "application/samlmetadata+xml, */*;q=0.1");
            request.Headers.Add("User-Agent", "NyaWeb");
            current?.Validators?.AddTo(request);

            using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            return response.StatusCode switch
            {
                HttpStatusCode.OK => await AcceptAsync(response, timeout.Token),
                HttpStatusCode.NotModified when current?.Validators is not null => current,
                HttpStatusCode.NotFound => null,
                _ => throw Unexpected(response),
            };
        }
        catch (Exception e)
            when (e
                    is HttpRequestException
                        or IOException
                        or InvalidDataException
                        or InvalidOperationException
                        or UnauthorizedAccessException
            )
        {
            throw new MetadataException(Printable.Causes(e));
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            throw new MetadataException($"No complete answer came within {limits.Timeout.TotalSeconds} seconds.");
        }
    }

    private MetadataException Unexpected(HttpResponseMessage response)
    {
        var answered = $"The server answered {(int)response.StatusCode}";
        if (response.Headers.Location is not { } location)
        {
            return new MetadataException($"{answered}.");
        }

        var target = Uri.TryCreate(url, location, out var absolute) ? absolute.AbsoluteUri : location.OriginalString;
        return new MetadataException(
            $"{answered}, a redirect to {target}. Redirects are not followed: if that address is right, put it in the setting."
        );
    }

    private async Task<MetadataSet> AcceptAsync(HttpResponseMessage response, CancellationToken timeout)
    {
        await using var draft = copies.NewDraft();
        try
        {
            await SaveAsync(response, draft, timeout);
            var set = read(draft);
            var validators = HttpCacheValidators.Of(response);
            copies.Keep(url, draft, validators);
            return set with { Validators = validators };
        }
        finally
        {
            File.Delete(draft.Name);
        }
    }

    private async Task SaveAsync(HttpResponseMessage response, FileStream file, CancellationToken timeout)
    {
        await using var body = await response.Content.ReadAsStreamAsync(timeout);
        var buffer = new byte[1 << 16];
        int count;
        do
        {
            count = await body.ReadAsync(buffer, timeout);
            if (file.Position + count > limits.MaxBytes)
            {
                throw new MetadataException($"The document is over {limits.MaxBytes >> 20} MB.");
            }

            file.Write(buffer, 0, count);
        } while (count > 0);
    }
}
