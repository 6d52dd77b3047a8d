using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.AspNetCore.RateLimiting;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Pages.Entitlements;
using NyaWeb.Pages.Errors;
using NyaWeb.Pages.Reports;
using NyaWeb.Pages.Shared;
using NyaWeb.Pages.Urls;
using NyaWeb.Settings;
using NyaWeb.Web;

namespace NyaWeb.Pages;

/// <summary>Who may open which page. A page that is named neither here nor in <see cref="Sections"/> needs sign-in, and cannot read admissions data.</summary>
internal static class PageRoutes
{
    private const string ErrorPage = "/Error";

    private static readonly string[] Public =
    [
        "/Index",
        "/Login",
        "/SignedOut",
        "/Check",
        "/Setup",
        "/About",
        "/Privacy",
        "/Accessibility",
    ];

    public static void AddPages(this WebApplicationBuilder builder, PublicOrigin origin)
    {
        builder
            .Services.AddLocalization()
            .AddSingleton<Wording>()
            .AddSingleton<VerdictWording>()
            .AddSingleton<ListSheet>()
            .AddScoped<ListParameters>()
            .AddScoped<Shortcuts>()
            .AddScoped<StartRows>()
            .AddScoped<OfferingChooser>()
            .AddSingleton<StatisticsSheet>()
            .AddSingleton<SearchSeal>()
            .AddSingleton<HelpDesks>()
            .AddSingleton<FailureAddress>()
            .AddSingleton(HtmlEncoder.Create(UnicodeRanges.All));
        builder.Services.AddAntiforgery(options =>
        {
            options.Cookie.Name = origin.CookieName("form");
            options.Cookie.SameSite = SameSiteMode.Lax;
            options.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
            options.SuppressXFrameOptionsHeader = true;
        });
        builder.Services.AddRazorPages(options => Guard(options.Conventions));
    }

    public static void MapPages(this WebApplication app)
    {
        app.MapRazorPages();
        app.MapFallback("/{**unknown}", context => Results.NotFound().ExecuteAsync(context))
            .WithMetadata(new UnknownRoute())
            .AllowAnonymous()
            .RequireRateLimiting(RateLimits.ByAddress);
    }

    private static void Guard(PageConventionCollection pages)
    {
        foreach (var section in Sections.All)
        {
            pages.AuthorizeFolder(section.Folder, section.Role);
            pages.AddFolderApplicationModelConvention(section.Folder, page => page.Filters.Add(new UnlockDataFilter()));
        }

        foreach (var page in Public.Append(ErrorPage))
        {
            pages.AllowAnonymousToPage(page);
        }

        pages.AddFolderApplicationModelConvention("/", page => page.Filters.Add(new UnhandledMethodFilter()));
        pages.AddFolderApplicationModelConvention("/", page => page.Filters.Add(new RenderingFilter()));
        pages.AddFolderApplicationModelConvention("/", LimitRate);
    }

    /// <summary>The error page has no rate limit, since it is the page that reports one.</summary>
    private static void LimitRate(PageApplicationModel page)
    {
        if (page.ViewEnginePath != ErrorPage)
        {
            var policy = Public.Contains(page.ViewEnginePath) ? RateLimits.ByAddress : RateLimits.ByUser;
            page.EndpointMetadata.Add(new EnableRateLimitingAttribute(policy));
        }
    }

    /// <summary>It runs after the authorization, and before the page.</summary>
    private sealed class UnlockDataFilter : IResourceFilter
    {
        public void OnResourceExecuting(ResourceExecutingContext context) =>
            context.HttpContext.Service<SnapshotReader>().Unlock();

        public void OnResourceExecuted(ResourceExecutedContext context) { }
    }

    /// <summary>A download is no view, and goes on reading its rows while it is sent.</summary>
    private sealed class RenderingFilter : IResultFilter
    {
        public void OnResultExecuting(ResultExecutingContext context)
        {
            if (context.Result is PageResult)
            {
                context.HttpContext.Service<SnapshotReader>().BeginRendering();
            }
        }

        public void OnResultExecuted(ResultExecutedContext context) { }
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
