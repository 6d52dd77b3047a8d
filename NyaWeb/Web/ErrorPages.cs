namespace NyaWeb.Web;

internal static class ErrorPages
{
    public static void UseErrorPages(this WebApplication app)
    {
        app.UseStatusCodePagesWithReExecute("/error");
        app.UseMiddleware<FailureMiddleware>();
    }
}
