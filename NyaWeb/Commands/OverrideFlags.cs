using System.CommandLine;
using NyaWeb.Admissions.Building;

namespace NyaWeb.Commands;

/// <summary>The flags that <c>import</c> and <c>snapshot install</c> share.</summary>
internal sealed class OverrideFlags
{
    public Option<bool> Force { get; } =
        new("--force", "--allow-shrink")
        {
            Description = "Continue even if much data would be lost, or this export has been rolled back.",
        };

    public Option<bool> AllowUnprotect { get; } =
        new("--allow-unprotect")
        {
            Description =
                "Continue even if many protections would be lifted, or if NyaWeb cannot tell that the data is new enough to lift one.",
        };

    public Overrides In(ParseResult parsed) => new(parsed.GetValue(Force), parsed.GetValue(AllowUnprotect));
}
