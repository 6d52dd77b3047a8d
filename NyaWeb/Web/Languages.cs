using System.Globalization;
using Microsoft.AspNetCore.Localization;
using NyaWeb.Saml;
using NyaWeb.Settings;

namespace NyaWeb.Web;

/// <summary>Swedish unless the user has chosen English. <c>?lang=</c> on any page makes the choice, and a cookie keeps it.</summary>
internal static class Languages
{
    private static readonly string[] Supported = ["sv", "en"];

    public static void UseLanguages(this WebApplication app)
    {
        var origin = app.Services.GetRequiredService<PublicOrigin>();
        var options = new RequestLocalizationOptions { ApplyCurrentCultureToResponseHeaders = true };
        options.SetDefaultCulture(Supported[0]).AddSupportedCultures(Supported).AddSupportedUICultures(Supported);
        options.RequestCultureProviders =
        [
            new CustomRequestCultureProvider(context => Task.FromResult(Choose(context, origin))),
        ];
        app.UseWhen(context => !context.Request.IsApi(), pages => pages.UseRequestLocalization(options));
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
        var asked = Known(context.Request.Query["lang"]);
        if (asked is not null)
        {
            // At the last moment, since a failure clears the headers.
            context.Response.OnStarting(() =>
            {
                context.Response.Cookies.Append(cookie, asked, origin.Cookie(TimeSpan.FromDays(365)));
                return Task.CompletedTask;
            });
        }

        var chosen = asked ?? Known(context.Request.Cookies[cookie]);
        return chosen is null ? null : new ProviderCultureResult(chosen);
    }

    private static string? Known(string? language) => Supported.Contains(language) ? language : null;
}
