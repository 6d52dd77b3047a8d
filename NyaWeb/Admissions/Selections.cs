using NyaWeb.Access;
using NyaWeb.Storage;

namespace NyaWeb.Admissions;

/// <summary>Turns the filters in a URL into a <see cref="Selection"/> within the user's university.</summary>
internal sealed class Selections(Snapshot snapshot)
{
    /// <summary>Null if a filter names something that the university does not have.</summary>
    public Selection? Resolve(OwnUniversity university, string? roundCode, string? departmentId, string? offeringCode)
    {
        var organisations = snapshot.Catalog.Organisations;
        var offered = snapshot
            .Db.Query(
                "SELECT round, max(code = ?2 COLLATE NOCASE) FROM offerings WHERE university = ?1 GROUP BY round",
                row => (Round: row.GetString(0), HasOffering: row.IntOrNull(1) == 1),
                university.Code,
                offeringCode
            )
            .ToList();
        var rounds = snapshot.Catalog.Rounds;
        var round = roundCode is not null
            ? rounds.FirstOrDefault(r => r.Code.Equals(roundCode, StringComparison.OrdinalIgnoreCase))
            : rounds.LastOrDefault(r => offered.Contains((r.Code, offeringCode is not null)))
                ?? (rounds.Count > 0 ? rounds[^1] : new("", ""));
        var department = departmentId is null ? null : organisations.FindDepartment(university.Code, departmentId);
        if (
            round is null
            || (departmentId is not null && department is null)
            || (offeringCode is not null && !offered.Any(o => o.HasOffering))
        )
        {
            return null;
        }

        // An offering that is left over from another round or department in the form is no longer a filter.
        var scope = new Scope(university, round.Code, department is null ? null : [department.Id], null);
        var inReach = OfferingsIn(scope);
        var offering = inReach.Find(o => o.Code.Equals(offeringCode, StringComparison.OrdinalIgnoreCase));

        // "All" means all that the dropdown offers. Any department or offering of the university opens by URL (§2.1.3).
        bool IsUsual(string id) => university.Departments.Count == 0 || university.Departments.Contains(id);
        return new(
            offering is not null ? scope with { Departments = null, Offerings = [offering.Code] }
                : department is null && university.Departments.Count > 0
                    ? scope with
                    {
                        Departments = university.Departments,
                    }
                : scope,
            round,
            department,
            offering,
            [.. rounds.Where(r => r == round || offered.Any(o => o.Round == r.Code)).Reverse()],
            [.. organisations.DepartmentsOf(university.Code).Where(d => d == department || IsUsual(d.Id))],
            inReach.FindAll(o => department is not null || o == offering || IsUsual(o.Department))
        );
    }

    public List<Offering> OfferingsIn(Scope scope) =>
        [
            .. snapshot.Db.Query(
                $"SELECT {Offering.Columns} FROM offerings o WHERE {Scope.Condition} ORDER BY o.name_order, o.code",
                row => Offering.Read(row),
                scope.Arguments
            ),
        ];

    /// <summary>The round to compare with: the latest earlier one of the same series (HT with HT), else the latest earlier one.</summary>
    public static Round? Previous(Selection selection)
    {
        var earlier = selection.Rounds.SkipWhile(round => round != selection.Round).Skip(1).ToList();
        return earlier.Find(round => round.Series == selection.Round.Series) ?? earlier.FirstOrDefault();
    }
}
