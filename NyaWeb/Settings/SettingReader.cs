using System.Globalization;
using System.Net.Mail;
using System.Security.Cryptography;

namespace NyaWeb.Settings;

/// <summary>
/// Reads one setting, or throws a <see cref="SettingException"/> that names it.
/// The framework's binder is not used because it silently drops list items that it cannot convert.
/// </summary>
internal static class SettingReader
{
    public static SettingException Wrong(this IConfigurationSection setting, string problem) =>
        new(setting.Path, problem);

    public static string? Text(this IConfigurationSection setting) =>
        string.IsNullOrWhiteSpace(setting.Value) ? null : setting.Value.Trim();

    public static string Required(this IConfigurationSection setting) =>
        setting.Text() ?? throw setting.Wrong("is required.");

    public static bool Flag(this IConfigurationSection setting, bool fallback) =>
        setting.Read("true or false", text => bool.TryParse(text, out var flag) ? flag : (bool?)null) ?? fallback;

    public static int Count(this IConfigurationSection setting, int fallback) =>
        setting.Read("a whole number above zero", ParseCount) ?? fallback;

    public static TimeSpan Duration(this IConfigurationSection setting, TimeSpan fallback) =>
        setting.Read("a time span of one second or more, such as 01:00:00", ParseDuration) ?? fallback;

    public static Uri? Url(this IConfigurationSection setting) => setting.Read("an http or https URL", WebAddress);

    public static string? Email(this IConfigurationSection setting) => setting.Read("an e-mail address", ParseEmail);

    /// <summary>A list, given as numbered items or as one value with spaces or commas between the items.</summary>
    public static IReadOnlyList<string> Words(this IConfigurationSection setting) =>
        [
            .. setting
                .GetChildren()
                .Prepend(setting)
                .SelectMany(item => (item.Value ?? "").Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries)),
        ];

    /// <summary>Runs what opens the file or folder that a setting names, and blames the setting if that fails.</summary>
    public static T Open<T>(string setting, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new SettingException(setting, e.Message);
        }
    }

    public static Uri? WebAddress(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? url : null;

    /// <summary>Null if the setting is not given.</summary>
    /// <param name="parse">Gives null for a text that will not do.</param>
    private static T? Read<T>(this IConfigurationSection setting, string demand, Func<string, T?> parse)
    {
        if (setting.Text() is not { } text)
        {
            return default;
        }

        return parse(text) ?? throw setting.Wrong($"must be {demand}, not '{text}'.");
    }

    private static int? ParseCount(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count > 0 ? count : null;

    /// <summary>A bare number is refused: .NET would read "60" as sixty days.</summary>
    private static TimeSpan? ParseDuration(string text)
    {
        var isSpan = TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) && text.Contains(':');
        return isSpan && span >= TimeSpan.FromSeconds(1) ? span : null;
    }

    private static string? ParseEmail(string text) =>
        MailAddress.TryCreate(text, out var mail) && mail.Address == text ? text : null;
}
