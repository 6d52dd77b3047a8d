using System.Security.Cryptography;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Receiving;
using NyaWeb.SignIn;
using NyaWeb.Web;

namespace NyaWeb.Pages.Errors;

/// <summary>
/// Puts a refusal into an address, since a SAML message cannot be sent again to show its page in another language.
/// It is sealed, so that nobody can make our page say something of their own. It names no user.
/// </summary>
internal sealed class FailureSeal(IDataProtectionProvider protection, Federation federation)
{
    public const string Parameter = "failure";

    /// <summary>The default would spend six bytes on each ampersand, and an address has a limit.</summary>
    private static readonly JsonSerializerOptions Compact = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private readonly IDataProtector _protector = protection.CreateProtector("NyaWeb.Failure");

    /// <summary>Null for a failure that is neither a SAML refusal nor a withdrawal.</summary>
    public string? AddressOf(Failure failure, bool isLogout)
    {
        if (failure is { Refusal: null, Withdrawn: null })
        {
            return null;
        }

        var refusal = failure.Refusal;
        var content = new Content(
            failure.Status,
            failure.Reference,
            isLogout,
            failure.Withdrawn?.Cause,
            refusal?.Cause,
            refusal?.IdentityProvider?.EntityId,
            refusal?.ReturnUrl,
            refusal?.Status
        );
        try
        {
            return $"/error?{Parameter}={_protector.Protect(JsonSerializer.Serialize(content, Compact))}";
        }
        catch (CryptographicException)
        {
            // The keys are in a Redis that is down. The page is worth more than its link.
            return null;
        }
    }

    /// <summary>Null if we did not seal it.</summary>
    public async Task<(Failure Failure, bool IsLogout)?> OpenAsync(string token)
    {
        Content content;
        try
        {
            content = JsonSerializer.Deserialize<Content>(_protector.Unprotect(token))!;
        }
        catch (Exception e) when (e is CryptographicException or FormatException)
        {
            return null;
        }

        Exception cause = content.Withdrawal is { } withdrawal
            ? new AccessWithdrawnException(withdrawal)
            : new SamlRefusalException(content.Refusal!.Value, "")
            {
                IdentityProvider = content.EntityId is null ? null : await federation.FindAsync(content.EntityId),
                ReturnUrl = content.ReturnUrl,
                Status = content.Answer,
            };
        return (new Failure(content.Status, content.Reference, null, cause), content.IsLogout);
    }

    private sealed record Content(
        int Status,
        string Reference,
        bool IsLogout,
        Withdrawal? Withdrawal,
        RefusalCause? Refusal,
        string? EntityId,
        string? ReturnUrl,
        SamlStatus? Answer
    );
}
