using NyaWeb.Access;

namespace NyaWeb.Pages.Shared;

/// <summary>A model with what is needed to explain it.</summary>
/// <param name="SpeaksFor">Null where there is no issuer to judge.</param>
internal sealed record AccessView(
    AccessModel Access,
    Organisations Organisations,
    IReadOnlyCollection<string>? SpeaksFor
)
{
    public IEnumerable<(string Value, string? Reason, IReadOnlyList<string> Corrections)> Values =>
        Access.Verdicts.Select(verdict =>
            (verdict.Value, Access.ReasonFor(verdict), Corrections.For(verdict, Organisations, SpeaksFor))
        );
}
