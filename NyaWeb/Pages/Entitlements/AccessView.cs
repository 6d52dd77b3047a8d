using NyaWeb.Access;

namespace NyaWeb.Pages.Entitlements;

/// <summary>A model with what is needed to explain it.</summary>
/// <param name="SpeaksFor">Null where there is no issuer to judge.</param>
internal sealed record AccessView(
    AccessModel Access,
    Organisations Organisations,
    IReadOnlyCollection<string>? SpeaksFor
)
{
    public IEnumerable<JudgedValue> Values =>
        Access.Verdicts.Select(verdict => new JudgedValue(
            verdict.Value,
            Access.ReasonFor(verdict),
            Roles.IsNotOffered(verdict),
            Corrections.For(verdict, Organisations, SpeaksFor)
        ));
}
