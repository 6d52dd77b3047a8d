using NyaWeb.Settings;

namespace NyaWeb.Commands;

/// <summary>Gives a command the settings, or the whole app, as this call of the program defines them.</summary>
internal sealed class Launcher(IReadOnlyList<string> settings, Func<WebApplicationBuilder, WebApplication> compose)
{
    public IConfiguration Configuration() => Builder([]).Configuration;

    /// <param name="overrides">Settings that win over the operator's.</param>
    public WebApplication App(params string[] overrides) => compose(Builder(overrides));

    /// <summary>The program's own folder is the content root, so that it runs from anywhere.</summary>
    private WebApplicationBuilder Builder(string[] overrides)
    {
        const string ReadOnce = "--hostBuilder:reloadConfigOnChange=false";
        var options = new WebApplicationOptions
        {
            Args = [ReadOnce, .. settings, .. overrides],
            ContentRootPath = AppContext.BaseDirectory,
        };
        try
        {
            return WebApplication.CreateBuilder(options);
        }
        catch (InvalidDataException e)
        {
            throw new SettingException("appsettings", $"{e.Message} {e.GetBaseException().Message}");
        }
    }
}
