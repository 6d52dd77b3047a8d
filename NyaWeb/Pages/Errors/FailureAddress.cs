using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.WebUtilities;
using NyaWeb.Pages.Urls;
using NyaWeb.Saml;
using NyaWeb.Saml.Metadata;
using NyaWeb.Saml.Receiving;
using NyaWeb.SignIn;
using NyaWeb.Storage;
using NyaWeb.Web;

namespace NyaWeb.Pages.Errors;

/// <summary>
/// Encodes a refusal in a URL, so that its page can be shown in another language without sending the SAML message
/// again. Two refusals with the same cause differ only in their reference. The IdP's own message is encrypted, so that
/// nobody can put their own text on our page.
/// </summary>
internal sealed class FailureAddress(IDataProtectionProvider protection, Federation federation)
{
    private const int ReferenceLength = 10;

    private readonly IDataProtector _protector = protection.CreateProtector("NyaWeb.Failure");

    /// <summary>Null for a failure that is neither a SAML refusal nor a withdrawal.</summary>
    public string? Of(Failure failure, bool isLogout)
    {
        if (failure is { Refusal: null, Withdrawn: null })
        {
            return null;
        }

        var refusal = failure.Refusal;
        Dictionary<string, string?> parameters = new()
        {
            ["failure"] = failure.Cause,
            ["status"] = $"{failure.Status}",
            ["reference"] = failure.Reference,
            ["logout"] = isLogout ? "yes" : null,
            ["entityID"] = refusal?.IdentityProvider?.EntityId,
            ["returnUrl"] = refusal?.ReturnUrl,
            ["answer"] = refusal?.Status is { } answer ? _protector.Seal(answer) : null,
        };
        return QueryHelpers.AddQueryString("/error", parameters);
    }

    /// <summary>Null if the request's address is not one of these.</summary>
    public (Failure Failure, bool IsLogout)? Read(HttpRequest request)
    {
        var reference = request.Parameter("reference");
        var isReference = reference?.Length == ReferenceLength && reference.All(char.IsAsciiHexDigit);
        var isStatus = int.TryParse(request.Parameter("status"), out var status) && status is 400 or 403 or 413;
        if (!isReference || !isStatus || CauseIn(request) is not { } cause)
        {
            return null;
        }

        return (new Failure(status, reference!, null, cause), request.Parameter("logout") is not null);
    }

    private Exception? CauseIn(HttpRequest request)
    {
        var name = request.Parameter("failure") ?? "";
        if (Enum.GetNames<Withdrawal>().Contains(name))
        {
            return new AccessWithdrawnException(Enum.Parse<Withdrawal>(name));
        }

        if (!Enum.GetNames<RefusalCause>().Contains(name))
        {
            return null;
        }

        return new SamlRefusalException(Enum.Parse<RefusalCause>(name), "")
        {
            IdentityProvider = KnownIdentityProvider(request.Parameter("entityID")),
            ReturnUrl = request.Parameter("returnUrl"),
            Status = request.Parameter("answer") is { } token ? _protector.Open<SamlStatus>(token) : null,
        };
    }

    /// <summary>The error page has no rate limit, so it must not make us ask an MDQ service.</summary>
    private IdentityProvider? KnownIdentityProvider(string? entityId) =>
        federation
            .Listed.Concat(federation.QueryServices.SelectMany(service => service.Known))
            .FirstOrDefault(idp => idp.EntityId == entityId);
}
