using System.Globalization;
using Microsoft.AspNetCore.Localization;
using NyaWeb.Saml;
using NyaWeb.Settings;
using NyaWeb.SignIn;

namespace NyaWeb.Web;

/// <summary>
/// The user's choice, or else the browser's language, or else Swedish. <c>?lang=</c> on any page makes the choice, and a
/// cookie keeps it.
/// </summary>
internal static class Languages
{
    /// <summary>The parameter by which a page's button gives its download the page's language. It makes no lasting choice.</summary>
    public const string OfDownload = "headings";

    private static readonly string[] Supported = ["sv", "en"];

    public static void UseLanguages(this WebApplication app)
    {
        var origin = app.Services.GetRequiredService<PublicOrigin>();
        var options = new RequestLocalizationOptions { ApplyCurrentCultureToResponseHeaders = true };
        options.SetDefaultCulture(Supported[0]).AddSupportedCultures(Supported).AddSupportedUICultures(Supported);
        options.RequestCultureProviders =
        [
            new CustomRequestCultureProvider(context => Task.FromResult(Choose(context, origin))),
            new AcceptLanguageHeaderRequestCultureProvider { MaximumAcceptLanguageHeaderValuesToTry = 20 },
        ];
        app.UseWhen(
            context => !context.Request.IsApi(),
            pages => pages.UseRequestLocalization(options).Use(DropChoiceFromAddress)
        );
    }

    /// <summary>Shows the error page in the language in which the failed login was started.</summary>
    public static async Task KeepLoginLanguageAsync(HttpContext context, RequestDelegate next)
    {
        if (Known(context.Features.Get<LoginLanguage>()?.Name) is { } language)
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(language);
            context.Response.Headers.ContentLanguage = language;
        }

        await next(context);
    }

    private static ProviderCultureResult? Choose(HttpContext context, PublicOrigin origin)
    {
        var cookie = origin.CookieName("lang");
        var request = context.Request;
        var asked = request.IsRenewal() ? null : Known(request.Query["lang"]);
        if (asked is not null)
        {
            // At the last moment, since a failure clears the headers.
            context.Response.OnStarting(() =>
            {
                context.Response.Cookies.Append(cookie, asked, origin.Cookie(TimeSpan.FromDays(365)));
                return Task.CompletedTask;
            });
        }

        var chosen = asked ?? Known(request.Cookies[cookie]);
        if (request.IsDownload())
        {
            // Programs read the headings, so an Accept-Language that their HTTP library sends must not change them.
            chosen = Known(request.Query[OfDownload]) ?? chosen ?? Supported[0];
        }

        return chosen is null ? null : new ProviderCultureResult(chosen);
    }

    /// <summary>If it stayed there, Back or a reload would undo a later choice. A program gets its page at once.</summary>
    private static Task DropChoiceFromAddress(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (Known(request.Query["lang"]) is null || !request.IsBrowserNavigation() || request.IsDownload())
        {
            return next(context);
        }

        var others = QueryString.Create(
            request.Query.Where(parameter => !parameter.Key.Equals("lang", StringComparison.OrdinalIgnoreCase))
        );
        context.Response.Redirect(PublicOrigin.LocalOrHome(request.Path + others));
        return Task.CompletedTask;
    }

    private static string? Known(string? language) => Supported.Contains(language) ? language : null;
}
