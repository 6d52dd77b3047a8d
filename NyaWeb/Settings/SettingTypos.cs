namespace NyaWeb.Settings;

/// <summary>
/// Finds settings that would be ignored or misread silently. A name that is close to a real one is an error, since the
/// operator believes that it is in force. Values are never quoted, because they may be secrets.
/// </summary>
internal static class SettingTypos
{
    /// <summary>The framework reads these in a section that we use too.</summary>
    private static readonly string[] Shared =
    [
        "Metrics:EnabledMetrics",
        "Metrics:EnabledGlobalMetrics",
        "Metrics:EnabledLocalMetrics",
    ];

    /// <exception cref="SettingException">A name is a slip for a real one.</exception>
    public static IReadOnlyList<SettingWarning> Find(IConfiguration configuration)
    {
        List<SettingWarning> warnings = [];
        foreach (var top in configuration.GetChildren())
        {
            var ours = Among(KnownSettings.Sections, top.Key);
            warnings.AddRange(ours is null ? Outside(top, configuration) : Check(top, ours));
        }

        return warnings;
    }

    /// <summary>An env file for Docker keeps the quotes that a shell would remove.</summary>
    public static bool IsQuoted(string? value)
    {
        var text = value?.Trim() ?? "";
        return text.Length >= 2 && text[0] is '"' or '\'' or '“' or '”' && text[^1] is '"' or '\'' or '”';
    }

    /// <param name="known">The node's name in <see cref="KnownSettings"/>.</param>
    private static IEnumerable<SettingWarning> Check(IConfigurationSection node, string known)
    {
        var names = KnownSettings.NamesIn(known);
        if (names.Count == 0)
        {
            return CheckSetting(node, KnownSettings.Lists.Contains(known));
        }

        var inside = node.GetChildren()
            .SelectMany(child =>
            {
                var name = names.Contains(KnownSettings.Any) ? KnownSettings.Any : Among(names, child.Key);
                return name is null ? Unknown(child, node.Path, names) : Check(child, $"{known}:{name}");
            });

        // A variable such as OPERATOR or STORAGE may well be some other program's.
        var hasValue = !string.IsNullOrWhiteSpace(node.Value) && !LooksLikeAnotherProgramsVariable(node.Path);
        return hasValue ? inside.Prepend(ValueOnSection(node.Path, known)) : inside;
    }

    private static IEnumerable<SettingWarning> CheckSetting(IConfigurationSection setting, bool isList)
    {
        var items = setting.GetChildren().ToList();
        var tooDeep = isList ? items.SelectMany(item => item.GetChildren()) : items;
        if (tooDeep.FirstOrDefault() is { } stray)
        {
            throw NotASetting(stray.Path, setting.Path);
        }

        return items.Prepend(setting).Where(item => IsQuoted(item.Value)).Select(Quoted);
    }

    private static IEnumerable<SettingWarning> Unknown(
        IConfigurationSection node,
        string section,
        IReadOnlyList<string> names
    )
    {
        if (Among(Shared, node.Path) is not null)
        {
            return [];
        }

        if (Spelling.Nearest(node.Key, names) is { } neighbour)
        {
            throw NotASetting(node.Path, $"{section}:{neighbour}");
        }

        if ((WithOtherSeparators(node.Path) ?? InAnotherSection(node.Key)) is { } meant)
        {
            throw NotASetting(node.Path, meant);
        }

        return [new SettingWarning(node.Path, "is not a setting, and is ignored. See docs/settings.md.")];
    }

    /// <summary>The environment holds all sorts, so only what spells a whole setting of ours is looked at.</summary>
    private static IEnumerable<SettingWarning> Outside(IConfigurationSection top, IConfiguration configuration)
    {
        if (
            top.Key.StartsWith("ASPNETCORE_", StringComparison.Ordinal)
            || top.Key.StartsWith("OTEL_", StringComparison.Ordinal)
        )
        {
            return IsQuoted(top.Value) ? [Quoted(top)] : [];
        }

        var section = Spelling.Nearest(top.Key, KnownSettings.Sections);
        var inside = section is null
            ? null
            : top.GetChildren()
                .FirstOrDefault(child => Spelling.Nearest(child.Key, KnownSettings.NamesIn(section)) is not null);
        if (inside is not null)
        {
            throw NotASetting(inside.Path, $"{section}:{inside.Key}");
        }

        var meant = WithOtherSeparators(top.Key);
        if (meant is null || configuration[meant] is not null)
        {
            return [];
        }

        // SAML_BASE_URL may be a variable of the operator's own scripts.
        var advice = $"is ignored. If {meant} is meant, write {meant.Replace(":", "__")}.";
        return LooksLikeAnotherProgramsVariable(top.Key)
            ? [new SettingWarning(top.Key, advice)]
            : throw NotASetting(top.Key, meant);
    }

    /// <summary>As <c>Saml_RequireMfa</c> or <c>Saml:Metadata_0_Kind</c>.</summary>
    private static string? WithOtherSeparators(string path)
    {
        var index = string.Concat(path.Where(char.IsAsciiDigit));
        var names = KnownSettings.All.Select(name => name.Replace($":{KnownSettings.Any}:", $":{index}:"));
        return Spelling.SameLetters(path, names);
    }

    /// <summary>As <c>Access:RequireMfa</c>. A plain word such as Name or Directory could mean anything.</summary>
    private static string? InAnotherSection(string key)
    {
        var compounds = KnownSettings.All.Where(name => IsCompound(name.Split(':')[^1]));
        return compounds.FirstOrDefault(name => name.EndsWith($":{key}", StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsCompound(string name) => name.Length >= 10 && name.Count(char.IsUpper) > 1;

    /// <summary>Such as STORAGE or ACCESS: all in capitals, and without a section.</summary>
    private static bool LooksLikeAnotherProgramsVariable(string path) => !path.Contains(':') && !path.Any(char.IsLower);

    private static string? Among(IEnumerable<string> names, string written) =>
        names.FirstOrDefault(name => name.Equals(written, StringComparison.OrdinalIgnoreCase));

    private static SettingWarning ValueOnSection(string path, string known)
    {
        var example = KnownSettings.All.First(name => name.StartsWith($"{known}:", StringComparison.Ordinal));
        return new SettingWarning(
            path,
            $"is a section, so its value is ignored. Set what is in it, such as {example}."
        );
    }

    private static SettingWarning Quoted(IConfigurationSection setting) =>
        new(setting.Path, "has quotes around it, which are taken as part of the value. An env file needs none.");

    private static SettingException NotASetting(string written, string meant) =>
        new(written, $"is not a setting. Did you mean {meant}?");
}
