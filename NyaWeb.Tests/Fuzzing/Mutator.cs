using System.Text.Json;
using System.Text.RegularExpressions;

namespace NyaWeb.Tests.Fuzzing;

/// <summary>Damages valid input a little, in the ways that parsers get wrong.</summary>
internal sealed class Mutator(int seed)
{
    private static readonly string[] Troublesome =
    [
        .. "\"'\\,;:|=+-*%&<>/.@#{}()[]^ \t\r\n\0".Select(c => $"{c}"),
        .. "\u00A0\u0085\u200B\u202E\u2028\uFEFF\uFFFD\uFFFE\uFFFF\u0301\u0130\u212A\u0663\uFF11åßæ".Select(c =>
            $"{c}"
        ),
        "",
        "😀",
        "0",
        "-1",
        "9999",
        "2147483647",
        "2147483648",
        "99999999999999999999",
        "1e400",
        "NaN",
        "NULL",
        "null",
        "true",
        "\\ud800",
        "{}",
        "[]",
        " OR ",
        "NEAR",
        "../",
        "http://",
        new string('9', 400),
        new string('a', 3000),
    ];

    private static readonly string[] Markup =
    [
        "<!---->",
        "<![CDATA[x]]>",
        "<![CDATA[]]>",
        "<?a b?>",
        "&#13;",
        "&#0;",
        "&amp;",
        "&a;",
        "<a/>",
        "<!DOCTYPE a>",
    ];

    private static readonly string[] Times =
    [
        "0001-01-01T00:00:00Z",
        "9999-12-31T23:59:59.9999999Z",
        "0001-01-01T00:00:00+14:00",
        "9999-12-31T23:59:59-14:00",
        "2027-02-30T24:00:00Z",
        "2027",
        "P99999999Y",
        "P10675199D",
        "-P10675199D",
        "PT0S",
    ];

    private static readonly string[] Attributes =
    [
        " xmlns=''",
        " xmlns='urn:other'",
        " xmlns:saml='urn:other'",
        " xmlns:ds='urn:other'",
        " ID='a'",
        " Id='aggregate'",
        " xml:lang=''",
        " Scope='uu.se'",
        " validUntil='x'",
        " cacheDuration='PT0S'",
        " use='encryption'",
    ];

    private readonly Random _random = new(seed);
    private readonly List<string> _changes = [];

    public int Seed => seed;

    public string Changes => string.Join(", ", _changes);

    public T Any<T>(params T[] items) => items[_random.Next(items.Length)];

    public string Text(string text) => Repeatedly(text, ChangeText);

    /// <summary>Mostly so that it is still well-formed, and gets past the parser.</summary>
    public string Xml(string xml) => Repeatedly(xml, text => _random.Next(6) == 0 ? ChangeText(text) : ChangeXml(text));

    public byte[] Bytes(byte[] bytes)
    {
        var at = _random.Next(bytes.Length);
        var value = (byte)_random.Next(256);
        _changes.Add($"byte {at} to {value}");
        return [.. bytes[..at], value, .. bytes[(at + _random.Next(2))..]];
    }

    public byte[] Cut(byte[] bytes)
    {
        var length = _random.Next(bytes.Length);
        _changes.Add($"cut to {length} bytes");
        return bytes[..length];
    }

    private string Repeatedly(string text, Func<string, string> change)
    {
        for (var left = Any(1, 1, 1, 2, 3); left > 0; left--)
        {
            text = change(text);
        }

        // No input can carry half a character.
        return string.Concat(text.EnumerateRunes());
    }

    private string ChangeText(string text) =>
        _random.Next(9) switch
        {
            0 => Replace(text, "(?s).", _ => ""),
            1 => Replace(text, "(?s).", one => Any(Troublesome) + one),
            2 => Replace(text, @"[\w.+@-]+", _ => Any(Troublesome)),
            3 => Replace(text, @"[\w.+@-]+", _ => Find(text, @"[\w.+@-]+")!.Value),
            4 => Replace(text, ".+\n?", line => Any("", line + line, line + Find(text, ".+\n?")!.Value)),
            5 => Replace(text, "[0-9]", _ => $"{_random.Next(10)}"),
            6 => Replace(text, @"\d{4}-\d\d-\d\d(T[\d:.]+Z)?|PT1H", _ => Any(Times)),
            7 => Replace(text, Any("[0-9]{1,2}", "[0-9]{1,4}", "[0-9]+"), run => new string(Any('0', '9'), run.Length)),
            _ => Replace(text, "(?s).{1,40}", _ => ""),
        };

    private string ChangeXml(string xml)
    {
        const string Value = """(?<==")[^"]*(?=")|(?<==')[^']*(?=')|(?<=>)[^<\s][^<]*""";
        var name = Regex.Escape(Find(xml, @"(?<=<)[\w:]+")?.Value ?? "a");
        var element = $@"(?s)<{name}\b[^>]*/>|<{name}\b.*?</{name}>";
        return _random.Next(11) switch
        {
            0 => Replace(xml, element, _ => ""),
            1 => Replace(xml, element, whole => Any(whole + whole, $"<a>{whole}</a>", ChangeText(whole) + whole)),
            2 => Replace(xml, ">", end => end + Find(xml, element)?.Value),
            3 => Replace(xml, Value, _ => System.Security.SecurityElement.Escape(Any(Troublesome))),
            4 => Replace(xml, Value, _ => Find(xml, Value)!.Value),
            5 => Replace(xml, Value, ChangeText),
            6 => Replace(xml, "(?<=>)[^<]+", text => text.Insert(_random.Next(text.Length), Any(Markup))),
            7 => Replace(xml, @"<[\w:]+", start => start + Any(Attributes)),
            8 => Replace(xml, @"\d{4}-\d\d-\d\dT[\d:.]+Z|PT1H", _ => Any(Times)),
            9 => ReplaceEverywhere(xml, Find(xml, Value)?.Value ?? ""),
            _ => Replace(xml, """\s[\w:]+=("[^"]*"|'[^']*')""", _ => ""),
        };
    }

    /// <summary>An id and the references to it still agree.</summary>
    private string ReplaceEverywhere(string xml, string value)
    {
        var other = System.Security.SecurityElement.Escape(Any([.. Troublesome, .. Enumerable.Repeat("", 10)]));
        _changes.Add($"every {value} to {JsonSerializer.Serialize(other)}");
        return value == "" ? xml : xml.Replace(value, other);
    }

    private Match? Find(string text, string pattern) =>
        Regex.Matches(text, pattern) is { Count: > 0 } all ? all[_random.Next(all.Count)] : null;

    private string Replace(string text, string pattern, Func<string, string> change)
    {
        if (Find(text, pattern) is not { } part)
        {
            return text;
        }

        static string Brief(string text) => JsonSerializer.Serialize(text[..Math.Min(50, text.Length)]);

        var changed = change(part.Value);
        _changes.Add($"{Brief(part.Value)} at {part.Index} to {Brief(changed)}");
        return text.Remove(part.Index, part.Length).Insert(part.Index, changed);
    }
}
