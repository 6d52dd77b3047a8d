namespace NyaWeb.Settings;

internal static class Printable
{
    /// <summary>
    /// Replaces control characters, so that text from a setting, a file or an IdP cannot start a new line or control a
    /// terminal.
    /// </summary>
    public static string Line(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '\uFFFD' : c));

    /// <summary>One line that says what is wrong with a setting, a flag or a file.</summary>
    public static string Problem(string subject, string problem) =>
        Line($"{subject}: {problem}".ReplaceLineEndings(" "));

    /// <summary>What went wrong, with the inner exceptions' words, which are often the ones that help.</summary>
    public static string Causes(Exception exception)
    {
        var text = "";
        for (var cause = exception; cause is not null; cause = cause.InnerException)
        {
            var message = cause.Message.Replace(", see inner exception", "", StringComparison.OrdinalIgnoreCase);
            if (!text.Contains(message, StringComparison.Ordinal))
            {
                text += $" {message}";
            }
        }

        return Line(text.Trim().ReplaceLineEndings(" "));
    }
}
