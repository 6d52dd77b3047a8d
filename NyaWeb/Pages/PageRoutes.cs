using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.RateLimiting;
using NyaWeb.Access;
using NyaWeb.Pages.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Settings;
using NyaWeb.Web;

namespace NyaWeb.Pages;

/// <summary>Who may open which page. A page that is not named here needs sign-in.</summary>
internal static class PageRoutes
{
    public const string Unknown = "/{**unknown}";

    private static readonly string[] Public =
    [
        "/Index",
        "/Login",
        "/SignedOut",
        "/Check",
        "/About",
        "/Privacy",
        "/Accessibility",
    ];

    public static void AddPages(this WebApplicationBuilder builder, PublicOrigin origin)
    {
        builder
            .Services.AddLocalization()
            .AddSingleton<Wording>()
            .AddSingleton<Sheets>()
            .AddSingleton<HelpDesks>()
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All))
            .AddAntiforgery(options =>
            {
                options.Cookie.Name = origin.CookieName("form");
                options.Cookie.SameSite = SameSiteMode.Lax;
                options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
                options.SuppressXFrameOptionsHeader = true;
            });
        builder.Services.AddRazorPages(options =>
        {
            var pages = options.Conventions;
            pages
                .AuthorizeFolder("/Applicants", Roles.Base)
                .AuthorizeFolder("/Reports", Roles.Department)
                .AllowAnonymousToPage("/Error");
            Array.ForEach(Public, page => pages.AllowAnonymousToPage(page));
            pages.AddFolderApplicationModelConvention("/", page =>
            {
                page.Filters.Add(new UnhandledMethodFilter());
                if (page.ViewEnginePath != "/Error")
                {
                    page.EndpointMetadata.Add(
                        new EnableRateLimitingAttribute(
                            Public.Contains(page.ViewEnginePath) ? RateLimits.ByAddress : RateLimits.ByUser
                        )
                    );
                }
            });
        });
    }

    public static void MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        app.MapFallback(Unknown, context => Results.NotFound().ExecuteAsync(context))
            .AllowAnonymous()
            .RequireRateLimiting(RateLimits.ByAddress);
    }

    /// <summary>Razor Pages would render a page without running any handler when the method has none.</summary>
    private sealed class UnhandledMethodFilter : IAsyncPageFilter
    {
        public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) => Task.CompletedTask;

        public Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next)
        {
            if (context is { HandlerMethod: null, ActionDescriptor.HandlerMethods.Count: > 0 })
            {
                context.Result = new StatusCodeResult(StatusCodes.Status405MethodNotAllowed);
                return Task.CompletedTask;
            }

            return next();
        }
    }
}
