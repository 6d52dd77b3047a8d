using System.Globalization;
using System.Net.Mail;
using System.Text.RegularExpressions;

namespace NyaWeb.Settings;

/// <summary>
/// Reads one setting, or throws a <see cref="SettingException"/> that names it.
/// The framework's binder is not used because it silently drops list items that it cannot convert.
/// </summary>
internal static partial class SettingReader
{
    private static readonly char[] ListSeparators = [' ', ',', ';', '\t', '\r', '\n'];

    public static SettingException Wrong(this IConfigurationSection setting, string problem) =>
        new(setting.Path, problem);

    public static string? Text(this IConfigurationSection setting)
    {
        RequireKnown(setting);
        return string.IsNullOrWhiteSpace(setting.Value) ? null : setting.Value.Trim();
    }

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
    public static IReadOnlyList<string> Words(this IConfigurationSection setting)
    {
        RequireKnown(setting);
        var values = setting.GetChildren().Prepend(setting).Select(item => item.Value ?? "");
        return [.. values.SelectMany(value => value.Split(ListSeparators, StringSplitOptions.RemoveEmptyEntries))];
    }

    /// <summary>Runs what opens the file or folder that a setting names, and blames the setting if that fails.</summary>
    public static T Open<T>(string setting, Func<T> open)
    {
        try
        {
            return open();
        }
        catch (Exception e) when (FileErrors.Includes(e))
        {
            throw new SettingException(setting, e.Message);
        }
    }

    public static void Open(string setting, Action open) => Open(setting, () =>
        {
            open();
            return true;
        });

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

    /// <summary>.NET by itself would read both "60" and "60:00:00" as sixty days.</summary>
    private static TimeSpan? ParseDuration(string text)
    {
        var wholeHours = TimeSpan.Zero;
        if (HoursFirst().Match(text) is { Success: true } match)
        {
            wholeHours = TimeSpan.FromHours(int.Parse(match.Value, CultureInfo.InvariantCulture));
            text = $"0{text[match.Length..]}";
        }

        var isSpan = TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var rest) && text.Contains(':');
        var span = wholeHours + rest;
        return isSpan && span >= TimeSpan.FromSeconds(1) ? span : null;
    }

    private static string? ParseEmail(string text) =>
        MailAddress.TryCreate(text, out var mail) && mail.Address == text ? text : null;

    private static void RequireKnown(IConfigurationSection setting)
    {
        if (!KnownSettings.MayBeRead(setting.Path))
        {
            throw new InvalidOperationException($"{setting.Path} is missing from {nameof(KnownSettings)}.");
        }
    }

    // The hours of h:mm or h:mm:ss. With four parts, the first is days.
    [GeneratedRegex("^[0-9]{1,8}(?=(:[0-9.]+){1,2}$)")]
    private static partial Regex HoursFirst();
}
