namespace NyaWeb.Admissions.Demo;

/// <summary>An offering in one round, as the selection fills it.</summary>
/// <param name="intake">Null where everyone who is eligible is admitted.</param>
internal sealed class DemoOffering(string code, int? intake, bool hasGroups)
{
    private readonly Dictionary<string, int> _admitted = [];
    private readonly Dictionary<string, int> _reserves = [];

    public string Code => code;

    public int? Intake => intake;

    /// <inheritdoc cref="DemoCourse.HasGroups"/>
    public bool HasGroups => hasGroups;

    public int Admitted { get; private set; }

    public bool IsFull => Admitted >= intake;

    /// <summary>The applicant's group that is furthest below its share of the places.</summary>
    public string GroupFor(IEnumerable<string> groups) =>
        groups.MinBy(group => (_admitted.GetValueOrDefault(group) + 1.0) / ShareOf(group))!;

    public void Admit(string group)
    {
        _admitted[group] = _admitted.GetValueOrDefault(group) + 1;
        Admitted++;
    }

    public int NextReserve(string group) => _reserves[group] = _reserves.GetValueOrDefault(group) + 1;

    private static int ShareOf(string group) =>
        group switch
        {
            "BI" => 50,
            "HP" => 33,
            "BII" => 14,
            _ => 3,
        };
}
