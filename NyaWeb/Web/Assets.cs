using NyaWeb.Settings;

namespace NyaWeb.Web;

/// <summary>The style sheets and scripts in <c>wwwroot</c>.</summary>
internal static class Assets
{
    public static void UseAssets(this WebApplication app)
    {
        var options = new StaticFileOptions
        {
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "public, max-age=86400",
        };
        app.UseStaticFiles(options);
    }

    /// <summary>Every page reads them, so a site that cannot would be ready and still answer 500.</summary>
    /// <exception cref="SettingException">One cannot be read.</exception>
    public static void RequireReadable(IWebHostEnvironment environment)
    {
        var folder = environment.WebRootPath ?? Path.Combine(environment.ContentRootPath, "wwwroot");
        try
        {
            foreach (var file in Directory.GetFiles(folder))
            {
                File.OpenHandle(file).Dispose();
            }
        }
        catch (Exception e) when (e is UnauthorizedAccessException or IOException)
        {
            throw new SettingException(
                "wwwroot",
                $"{e.Message} The user {Environment.UserName} must be able to read all of the program's files."
            );
        }
    }
}
