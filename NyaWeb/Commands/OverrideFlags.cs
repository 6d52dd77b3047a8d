using System.CommandLine;
using NyaWeb.Admissions.Building;

namespace NyaWeb.Commands;

/// <summary>The flags that <c>import</c> and <c>snapshot install</c> share.</summary>
internal sealed class OverrideFlags
{
    public Option<bool> Force { get; } =
        new("--force", "--allow-shrink")
        {
            Description = "Go on although much is lost, or this export has been rolled back.",
        };

    public Option<bool> AllowUnprotect { get; } =
        new("--allow-unprotect")
        {
            Description =
                "Go on although many protections are lifted, or any by CSV files that are older than the current data.",
        };

    public Overrides In(ParseResult parsed) => new(parsed.GetValue(Force), parsed.GetValue(AllowUnprotect));
}
