using Microsoft.AspNetCore.Authorization;
using NyaWeb.Audit;
using NyaWeb.Saml;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

/// <summary>Why a request failed, kept as a feature for the error page.</summary>
/// <param name="Reference">Shown to the user and written to the log.</param>
internal sealed record Failure(int Status, string Reference, Endpoint? Endpoint, Exception? Exception)
{
    public SamlRefusalException? Refusal => Exception as SamlRefusalException;

    public AccessWithdrawnException? Withdrawn => Exception as AccessWithdrawnException;

    /// <summary>Whether the failure is a bug, so that a stack trace would help.</summary>
    public bool IsBug =>
        Status == StatusCodes.Status500InternalServerError && Exception is not AuditUnavailableException;

    /// <summary>The role that the page demands, if that is why the user was turned away.</summary>
    public string? MissingRole
    {
        get
        {
            if (Status != StatusCodes.Status403Forbidden || Exception is not null)
            {
                return null;
            }

            var demands = Endpoint?.Metadata.GetOrderedMetadata<IAuthorizeData>() ?? [];
            return demands.Select(demand => demand.Policy).FirstOrDefault(policy => policy is not null);
        }
    }

    public string Cause =>
        Refusal?.Cause.ToString()
        ?? Withdrawn?.Cause.ToString()
        ?? Status switch
        {
            StatusCodes.Status403Forbidden => "MissingRole",
            StatusCodes.Status404NotFound => "NotFound",
            StatusCodes.Status429TooManyRequests => "RateLimited",
            StatusCodes.Status503ServiceUnavailable => "Unavailable",
            >= 500 => "Fault",
            _ => "BadRequest",
        };
}
