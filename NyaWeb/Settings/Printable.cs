namespace NyaWeb.Settings;

internal static class Printable
{
    /// <summary>Text from a setting, a file or an IdP, made unable to start a line or to steer a terminal.</summary>
    public static string Line(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '\uFFFD' : c));
}
