namespace NyaWeb.Settings;

/// <summary>A missing or wrong setting. The message is the one line that the operator sees.</summary>
internal sealed class SettingException(string setting, string problem) : Exception(Printable.Problem(setting, problem))
{
    public string Setting => setting;

    public string Problem => problem;
}
