using NyaWeb.Audit;
using NyaWeb.Audit.Events;

namespace NyaWeb.SignIn;

/// <summary>An open page fetches itself again when new data has come. It does so without the user.</summary>
internal static class PageRenewal
{
    public static bool IsRenewal(this HttpRequest request) => request.Headers.ContainsKey("Page-Renewal");

    /// <summary>Records a page that is about to be shown. It is not for a download, which never renews itself.</summary>
    public static void WritePage(this AuditLog audit, HttpContext context, AuditEvent shown) =>
        audit.Write(context.User.Actor(), shown with { Renewal = context.Request.IsRenewal() });
}
