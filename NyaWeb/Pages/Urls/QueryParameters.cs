using System.Globalization;

namespace NyaWeb.Pages.Urls;

/// <summary>Reads the choices in an address. A value that is not known is refused, since ignoring it would show too much.</summary>
internal static class QueryParameters
{
    /// <summary>A member of an enum, in any case.</summary>
    public static T? Chosen<T>(this HttpRequest request, string parameter)
        where T : struct, Enum
    {
        if (request.Parameter(parameter) is not { } name)
        {
            return null;
        }

        var isKnown = Enum.TryParse<T>(name, ignoreCase: true, out var choice) && name.All(char.IsAsciiLetter);
        return isKnown ? choice : throw Unknown(parameter);
    }

    public static bool? Either(this HttpRequest request, string parameter, string yes = "yes", string no = "no")
    {
        if (request.Parameter(parameter) is not { } word)
        {
            return null;
        }

        return word == yes || word == no ? word == yes : throw Unknown(parameter);
    }

    public static DateOnly? Day(this HttpRequest request, string parameter)
    {
        if (request.Parameter(parameter) is not { } text)
        {
            return null;
        }

        return DateOnly.TryParseExact(
            text,
            "yyyy-MM-dd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? day
            : throw Unknown(parameter);
    }

    /// <summary>A whole number of at least 1.</summary>
    public static int? Count(this HttpRequest request, string parameter)
    {
        if (request.Parameter(parameter) is not { } text)
        {
            return null;
        }

        var isCount = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0;
        return isCount ? count : throw Unknown(parameter);
    }

    public static bool IsDescending(this HttpRequest request) => request.Either("order", "desc", "asc") == true;

    public static int PageNumber(this HttpRequest request) =>
        int.TryParse(request.Parameter("page") ?? "1", CultureInfo.InvariantCulture, out var page)
            ? page
            : throw Unknown("page");

    private static BadHttpRequestException Unknown(string parameter) => new($"'{parameter}' has an unknown value.");
}
