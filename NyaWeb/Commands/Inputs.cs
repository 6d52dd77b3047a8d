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

    /// <summary>An option with a value. If it is repeated, the last one counts, as for a setting.</summary>
    /// <param name="demand">What the value must be, for the error.</param>
    /// <param name="parse">Gives null for a value that will not do.</param>
    public static Option<T?> Value<T>(
        string name,
        string placeholder,
        string description,
        string demand,
        Func<string, T?> parse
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

                return value;
            },
        };

    public static Option<string?> Text(string name, string placeholder, string description) =>
        Value(name, placeholder, description, $"followed by {placeholder}", text => IsValue(text) ? text : null);

    private static bool IsValue(string text) => text != "" && !text.StartsWith('-');
}
