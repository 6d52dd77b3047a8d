namespace NyaWeb.Settings;

/// <summary>Something in the settings that is probably a slip, but that an earlier release started with.</summary>
internal sealed record SettingWarning(string Setting, string Problem)
{
    public override string ToString() => Printable.Line($"{Setting}: {Problem}");
}
