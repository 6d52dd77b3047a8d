using System.Security.Cryptography;
using System.Text;
using System.Xml;
using NyaWeb.Saml.Xml;

namespace NyaWeb.Saml.Metadata;

/// <summary>
/// Verifies and reads a metadata document as a stream. Each node goes both to the digest and to the entity collector,
/// so entities come from the very nodes that were signed, and memory does not follow the size of the document.
/// </summary>
internal static class MetadataReader
{
    public const long MaxBytes = 512L * 1024 * 1024;

    private static readonly XmlReaderSettings Reading = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreComments = true,
    };

    // Without this the parser knows no Windows code page.
    static MetadataReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static MetadataSet ReadFile(string path, MetadataTrust trust, DateTimeOffset now) =>
        Guarded(() =>
        {
            using var file = Open(path);
            return Read(file, trust, now);
        });

    /// <summary>Reads a stream that can seek, from its start.</summary>
    public static MetadataSet ReadStream(Stream stream, MetadataTrust trust, DateTimeOffset now) =>
        Guarded(() => Read(stream, trust, now));

    public static FileStream Open(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);

    private static MetadataSet Guarded(Func<MetadataSet> read)
    {
        try
        {
            return read();
        }
        catch (Exception e)
            when (e
                    is IOException
                        or UnauthorizedAccessException
                        or XmlException
                        or FormatException
                        or CryptographicException
                        or ArgumentException
                        or InvalidOperationException
                        or SamlRefusalException
            )
        {
            throw new MetadataException(e.Message);
        }
    }

    private static MetadataSet Read(Stream stream, MetadataTrust trust, DateTimeOffset now)
    {
        if (stream.Length > MaxBytes)
        {
            throw new MetadataException("The document is over 512 MB.");
        }

        // The signature names the digest to use, so it is read first, from the head of the document.
        stream.Position = 0;
        var signature = trust.IsSigned ? RootSignature.Verify(stream, trust.Signers) : null;
        stream.Position = 0;

        using var digest = signature is null ? null : new CanonicalDigest(signature);
        using var reader = XmlReader.Create(stream, Reading);
        var collector = new EntityCollector();
        var signatureAhead = signature is not null;
        reader.Read();
        while (!reader.EOF)
        {
            if (reader is { NodeType: XmlNodeType.Element, Depth: >= MessageDocument.MaxDepth })
            {
                throw new MetadataException("The document is over 64 levels deep.");
            }

            if (signatureAhead && RootSignature.IsAt(reader))
            {
                signatureAhead = false;
                reader.Skip();
                continue;
            }

            digest?.Add(reader);
            collector.Add(reader);
            reader.Read();
        }

        if (digest is not null && !digest.Matches())
        {
            throw new MetadataException("The document has been changed since it was signed.");
        }

        var set = collector.Result();
        CheckValidity(set, trust, now);
        return set;
    }

    private static void CheckValidity(MetadataSet set, MetadataTrust trust, DateTimeOffset now)
    {
        if (set.ValidUntil <= now)
        {
            throw new MetadataException($"The document expired at {set.ValidUntil:u}.");
        }

        if (trust.IsSigned)
        {
            CheckSigned(set, trust, now);
        }
        else if (set.IdentityProviders.Count == 0)
        {
            var why = set.Skipped.Count > 0 ? $" {set.Skipped[0]}" : "";
            throw new MetadataException($"The document has no usable identity provider.{why}");
        }
    }

    private static void CheckSigned(MetadataSet set, MetadataTrust trust, DateTimeOffset now)
    {
        if (set.EntityCount == 0)
        {
            throw new MetadataException("The document has no entities.");
        }

        var hasValidUntil = set.ValidUntil != DateTimeOffset.MaxValue;
        if (!hasValidUntil && trust.RequireValidUntil)
        {
            throw new MetadataException(
                "The document has no validUntil. For one IdP's own document, RequireValidUntil can be set to false."
            );
        }

        if (hasValidUntil && set.ValidUntil - now - SamlTime.Skew > trust.MaxValidity)
        {
            throw new MetadataException(
                $"The document's validUntil, {set.ValidUntil:u}, is more than {trust.MaxValidity.TotalDays:0.#} days away. See MaxValidity."
            );
        }
    }
}
