using System.CommandLine;

namespace NyaWeb.Commands;

/// <summary>The kinds of operand and option that several commands take.</summary>
internal static class Inputs
{
    /// <summary>The parser would take an unknown flag for the path.</summary>
    public static Argument<string> Path(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        argument.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => !IsValue(token.Value)) is { } token)
            {
                result.AddError($"'{token.Value}' is neither an option nor a {name}.");
            }
        });
        return argument;
    }

    /// <summary>
    /// An option with a value. Giving it twice with different values is refused, unless the caller gives a way to
    /// warn of it. Then the last one counts.
    /// </summary>
    /// <param name="demand">What the value must be, for the error.</param>
    /// <param name="parse">Gives null for a value that will not do.</param>
    public static Option<T?> Value<T>(
        string name,
        string placeholder,
        string description,
        string demand,
        Func<string, T?> parse,
        Action<string>? warnOfRepeat = null
    ) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
            CustomParser = result =>
            {
                var text = result.Tokens[^1].Value;
                var value = parse(text);
                if (value is null)
                {
                    result.AddError($"{name} must be {demand}, not '{text}'.");
                }

                var isRepeated = result.Tokens.Any(token => token.Value != text);
                if (isRepeated && warnOfRepeat is not null)
                {
                    warnOfRepeat($"{name} is given more than once. Only the last counts.");
                }
                else if (isRepeated)
                {
                    result.AddError($"{name} takes one value, and was given several. Run the command once for each.");
                }

                return value;
            },
        };

    public static Option<string?> Text(
        string name,
        string placeholder,
        string description,
        Action<string>? warnOfRepeat = null
    ) =>
        Value(
            name,
            placeholder,
            description,
            $"followed by {placeholder}",
            text => IsValue(text) ? text : null,
            warnOfRepeat
        );

    /// <summary>An option that can be repeated, where every value counts.</summary>
    public static Option<string[]> Texts(string name, string placeholder, string description)
    {
        var option = new Option<string[]>(name)
        {
            HelpName = placeholder,
            Description = $"{description} It can be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };
        option.Validators.Add(result =>
        {
            if (result.Tokens.FirstOrDefault(token => !IsValue(token.Value)) is { } token)
            {
                result.AddError($"{name} must be followed by {placeholder}, not '{token.Value}'.");
            }
        });
        return option;
    }

    private static bool IsValue(string text) => text != "" && !text.StartsWith('-');
}
