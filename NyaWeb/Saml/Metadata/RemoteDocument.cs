using System.Net;
using System.Text.Json;
using NyaWeb.Storage;

namespace NyaWeb.Saml.Metadata;

internal sealed record DownloadLimits(long MaxBytes, TimeSpan Timeout);

/// <summary>A metadata document at a URL, and its last good copy on disk. The copy is verified again whenever it is read.</summary>
/// <param name="read">Verifies and reads a file, or throws <see cref="MetadataException"/>.</param>
internal sealed class RemoteDocument(Uri url, string folder, DownloadLimits limits, Func<string, MetadataSet> read)
{
    // Redirects are not followed: the app contacts no address that its settings do not name.
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.All,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            UseCookies = false,
        }
    )
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private readonly string _copy = Path.Combine(folder, $"v1-{Secrets.Hash(url.AbsoluteUri)}.xml");

    private string ValidatorsFile => $"{_copy}.json";

    public MetadataSet? ReadCopy()
    {
        try
        {
            return File.Exists(_copy) ? read(_copy) : null;
        }
        catch (MetadataException)
        {
            return null;
        }
    }

    public void DeleteCopy()
    {
        File.Delete(ValidatorsFile);
        File.Delete(_copy);
    }

    /// <summary>Returns the document as it now is, which may be <paramref name="current"/>; null if the server says there is none.</summary>
    public async Task<MetadataSet?> FetchAsync(MetadataSet? current, CancellationToken stopping)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        timeout.CancelAfter(limits.Timeout);
        try
        {
            using var request = Request(conditional: current is not null);
            using var response = await Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token);
            return response.StatusCode switch
            {
                HttpStatusCode.OK => await AcceptAsync(response, timeout.Token),
                HttpStatusCode.NotModified when current is not null => current,
                HttpStatusCode.NotFound => null,
                var status => throw new MetadataException($"The server answered {(int)status}."),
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
            throw new MetadataException(e.Message);
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            throw new MetadataException($"No whole answer came within {limits.Timeout.TotalSeconds} seconds.");
        }
    }

    private HttpRequestMessage Request(bool conditional)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, url);
        request.Headers.Add("Accept", "application/samlmetadata+xml, */*;q=0.1");
        request.Headers.Add("User-Agent", "NyaWeb");
        foreach (var (name, value) in conditional ? ReadValidators() : [])
        {
            if (value is not null)
            {
                request.Headers.TryAddWithoutValidation(name, value);
            }
        }

        return request;
    }

    private Dictionary<string, string?> ReadValidators()
    {
        try
        {
            return JsonSerializer.Deserialize<Dictionary<string, string?>>(File.ReadAllText(ValidatorsFile)) ?? [];
        }
        catch (Exception e) when (e is IOException or JsonException)
        {
            return [];
        }
    }

    private async Task<MetadataSet> AcceptAsync(HttpResponseMessage response, CancellationToken timeout)
    {
        var draft = $"{_copy}.{Path.GetRandomFileName()}.draft";
        try
        {
            await SaveAsync(response, draft, timeout);
            var set = read(draft);
            File.Delete(ValidatorsFile);
            File.Move(draft, _copy, overwrite: true);
            File.WriteAllText(
                ValidatorsFile,
                JsonSerializer.Serialize(
                    new Dictionary<string, string?>
                    {
                        ["If-None-Match"] = response.Headers.ETag?.ToString(),
                        ["If-Modified-Since"] = response.Content.Headers.LastModified?.ToString("R"),
                    }
                )
            );
            return set;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private async Task SaveAsync(HttpResponseMessage response, string path, CancellationToken timeout)
    {
        await using var body = await response.Content.ReadAsStreamAsync(timeout);
        await using var file = File.Create(path);
        var buffer = new byte[1 << 16];
        while (await body.ReadAsync(buffer, timeout) is > 0 and var count)
        {
            if (file.Position + count > limits.MaxBytes)
            {
                throw new MetadataException($"The document is over {limits.MaxBytes >> 20} MB.");
            }

            file.Write(buffer, 0, count);
        }

        file.Flush(flushToDisk: true);
    }
}
