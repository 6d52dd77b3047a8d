namespace NyaWeb.Settings;

/// <summary>A probable mistake in the settings. It is only a warning, because an earlier release started with it.</summary>
internal sealed record SettingWarning(string Setting, string Problem)
{
    public override string ToString() => Printable.Line($"{Setting}: {Problem}");
}
