namespace NyaWeb.Access;

/// <summary>The verdicts on values that an administrator has pasted. Unlike a sign-in, it also judges near misses.</summary>
/// <param name="Foreign">How many of the values are not meant for NyA.</param>
internal sealed record PastedJudgement(AccessModel Access, Organisations Organisations, int Foreign)
{
    /// <param name="organisationsFor">Gives the organisations that a list of values is to be judged against.</param>
    public static PastedJudgement Of(
        IReadOnlyList<string> values,
        Func<IReadOnlyList<string>, Organisations> organisationsFor
    )
    {
        var nearMisses = values.Distinct().Select(NearMisses.Judge).OfType<Verdict>().ToList();
        var organisations = organisationsFor([
            .. values,
            .. nearMisses.Select(miss => NearMisses.WithRightPrefix(miss.Value)),
        ]);
        var access = Translation.Translate(values, organisations, speaksFor: null);
        var foreign = values.Count(value => Gmai.Parse(value) is null && NearMisses.Judge(value) is null);
        return new PastedJudgement(
            access with
            {
                Verdicts = [.. access.Verdicts, .. nearMisses],
            },
            organisations,
            foreign
        );
    }
}
