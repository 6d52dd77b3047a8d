using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.Localization;
using NyaWeb.Access;
using NyaWeb.Pages.Errors;
using NyaWeb.Resources;
using NyaWeb.Saml;
using NyaWeb.Saml.Validating;
using NyaWeb.SignIn;
using NyaWeb.Web;

namespace NyaWeb.Pages;

/// <summary>It has no handlers, so it renders whatever the failed request's method was.</summary>
[IgnoreAntiforgeryToken]
internal sealed class ErrorModel(
    IStringLocalizer<Texts> T,
    HelpDesks helpDesks,
    FailureAddress addresses,
    SamlSettings saml
) : PageModel
{
    /// <summary>The failure to show. Opening /error directly gives 404, unless its URL carries an earlier failure.</summary>
    public Failure Failure { get; private set; } = new(StatusCodes.Status404NotFound, "", null, null);

    /// <summary>A URL that shows this page again, for when the failed URL cannot be repeated.</summary>
    public string? OwnAddress { get; private set; }

    public Session? Session => User.SignedIn()?.Session;

    public Explanation Explanation => field ??= Explanation.Of(Failure, T);

    public bool IsLogout { get; private set; }

    public bool IsFailedSignOut => HttpContext.Route() == SamlSettings.LogoutPath;

    /// <summary>Whether a used SAML response was posted again, as the Back button does after a sign-in.</summary>
    public bool IsRepeatedSignIn =>
        !IsLogout && Failure.Refusal?.Cause is RefusalCause.NoPendingRequest or RefusalCause.Replayed;

    /// <summary>A post from another site comes without the session's cookie, but a GET that follows it has it.</summary>
    public bool MustAskAgain => IsRepeatedSignIn && Request.IsCrossSitePost();

    /// <summary>The user's other universities where they have the role that is missing here.</summary>
    public IReadOnlyList<string> UniversitiesWithRole =>
        Failure.MissingRole is { } role && Session is not null ? Session.Access.UniversitiesWith(role) : [];

    [NonHandler]
    public override void OnPageHandlerSelected(PageHandlerSelectedContext context)
    {
        if (HttpContext.Features.Get<Failure>() is { } failure)
        {
            var route = HttpContext.Route();
            Failure = failure;
            IsLogout = failure.Refusal is not null && route == SamlSettings.SloPath;
            OwnAddress = route.StartsWith("/saml/", StringComparison.Ordinal) ? addresses.Of(failure, IsLogout) : null;
        }
        else if (addresses.Read(Request) is { } earlier)
        {
            (Failure, IsLogout) = earlier;
        }
    }

    public async Task<Help?> HelpAsync()
    {
        if (Failure.MissingRole is { } role && Session is not null)
        {
            var university = Session.Access.University ?? Session.SpeaksFor.FirstOrDefault("");
            return await helpDesks.ForAsync(Session, Gmai.Format(role, university), Failure.Reference);
        }

        var context = Failure.Refusal?.Cause switch
        {
            RefusalCause.MfaRequired => Assurance.Mfa,
            RefusalCause.AssuranceTooLow => $"{Assurance.LevelPrefix}{saml.RequiredAssurance}",
            RefusalCause.NoUserId => "subject-id eduPersonPrincipalName",
            _ => Failure.Cause,
        };
        return Explanation.HelpCode is { } code
            ? helpDesks.At(Failure.Refusal?.IdentityProvider, code, context, Failure.Reference)
            : null;
    }
}
