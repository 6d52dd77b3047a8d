using NyaWeb.Admissions.Snapshots;

namespace NyaWeb.Admissions.Reports;

/// <summary>In which rounds a report needs the lowest admitted scores.</summary>
internal enum WithLowest
{
    None,
    Now,
    Both,
}

/// <summary>Sets a round's figures beside those of other rounds.</summary>
internal sealed class Statistics(
    SnapshotReader snapshot,
    RoundIndexes indexes,
    BreakdownReader breakdowns,
    RoundSizes sizes,
    Counterparts counterparts
)
{
    /// <summary>A row for each offering.</summary>
    public StatisticsReport Report(OfferingSet offeringSet, Round? compared, WithLowest lowest = WithLowest.None)
    {
        var now = breakdowns.ByOffering(offeringSet, withLowest: lowest != WithLowest.None);
        var rows = indexes.OfferingsIn(offeringSet).Select(offering => new StatisticsRow(offering, now[offering.Code]));
        var report = WithTotal([.. rows], offeringSet, compared);
        return compared is null ? report : Compare(report, offeringSet, compared, lowest == WithLowest.Both);
    }

    /// <summary>A row for each department that has offerings in either round. Each is compared with itself as it was then.</summary>
    public StatisticsReport ByDepartment(OfferingSet offeringSet, Round? compared)
    {
        var now = breakdowns.Of(offeringSet).ByDepartment;
        var before = compared is null ? [] : DepartmentsIn(compared, offeringSet);
        var nobody = NobodyIn(offeringSet);
        var rows = now
            .Keys.Union(before.Keys)
            .Order(StringComparer.Ordinal)
            .Select(id => new StatisticsRow(null, now.GetValueOrDefault(id, nobody))
            {
                Department = id,
                Before = before.GetValueOrDefault(id),
            });
        return WithTotal([.. rows], offeringSet, compared);
    }

    public YearsReport ByYear(OfferingSet offeringSet, Round chosen)
    {
        var offerings = indexes.OfferingsIn(offeringSet).ToList();
        List<Figures?> ColumnOf(Round round)
        {
            var found = offerings.ConvertAll(offering => counterparts.Of(offeringSet.University, offering, round.Code));
            var inRound = FiguresOf(
                counterparts.Of(offeringSet, round.Code),
                found.OfType<Offering>(),
                withLowest: false
            );
            return found.ConvertAll(offering => offering is null ? null : inRound(offering));
        }

        var offered = indexes.RoundsOf(offeringSet.University);
        var earlier = snapshot
            .Catalog.Rounds.TakeWhile(round => round != chosen)
            .Where(round => round.Kind == chosen.Kind && offered.Contains(round.Code));
        List<Round> rounds = [.. earlier.TakeLast(YearsReport.MaxRounds - 1), chosen];
        var columns = rounds.ConvertAll(ColumnOf);
        var rows = offerings.Select(
            (offering, row) => new YearsRow(offering, columns.ConvertAll(column => column[row]))
        );
        var sets = rounds.ConvertAll(round => counterparts.Of(offeringSet, round.Code));
        var withoutARow = sets.SkipLast(1)
            .Reverse()
            .SelectMany(indexes.OfferingsIn)
            .Where(offering =>
                counterparts.Of(offeringSet.University, offering, chosen.Code) is not { } now
                || !offeringSet.Covers(now)
            );
        return new YearsReport(rounds, [.. rows])
        {
            Totals = sets.ConvertAll(breakdowns.Total),
            WithoutARow = [.. withoutARow.DistinctBy(offering => offering.FullName)],
        };
    }

    /// <summary>The totals in every round of the same kind that has something to count, oldest first.</summary>
    public IEnumerable<TrendPoint> Trend(OfferingSet offeringSet, Round chosen, Round? compared)
    {
        foreach (var round in snapshot.Catalog.Rounds.Where(round => round.Kind == chosen.Kind))
        {
            var inRound = counterparts.Of(offeringSet, round.Code);
            var isCounted = round == chosen || round == compared || inRound.Offerings is not null;
            if ((isCounted ? breakdowns.Total(inRound) : breakdowns.TotalAlone(inRound)) is { } total)
            {
                yield return new TrendPoint(
                    round,
                    total,
                    inRound.Offerings is null ? [] : [.. indexes.OfferingsIn(inRound)]
                );
            }
        }
    }

    /// <summary>Chosen offerings count in the department that they have now, wherever their counterparts were.</summary>
    private Dictionary<string, Figures> DepartmentsIn(Round compared, OfferingSet offeringSet)
    {
        if (offeringSet.Offerings is null)
        {
            return breakdowns.Of(offeringSet with { Round = compared.Code }).ByDepartment;
        }

        Dictionary<string, Figures> before = [];
        foreach (var codes in indexes.OfferingsIn(offeringSet).GroupBy(one => one.Department, one => one.Code))
        {
            if (
                breakdowns.Of(counterparts.Of(offeringSet with { Offerings = [.. codes] }, compared.Code)).Total is
                { } total
            )
            {
                before[codes.Key] = total;
            }
        }

        return before;
    }

    private Figures NobodyIn(OfferingSet offeringSet)
    {
        using var nobody = new ApplicantCounter();
        return nobody.FiguresIn(indexes.FactsOf(offeringSet));
    }

    private StatisticsReport WithTotal(List<StatisticsRow> rows, OfferingSet offeringSet, Round? compared)
    {
        var total = new StatisticsRow(null, breakdowns.Total(offeringSet) ?? NobodyIn(offeringSet));
        if (compared is null)
        {
            return new StatisticsReport(rows, total);
        }

        // Judged for the whole university, since one offering can really lose most of its applicants.
        int SizeOf(string round) => sizes.SizeOf(new OfferingSet(offeringSet.University, round, null, null));
        var isNearlyEmpty = RoundSizes.IsNearlyEmpty(SizeOf(offeringSet.Round), SizeOf(compared.Code));
        var before = breakdowns.Total(counterparts.Of(offeringSet, compared.Code));
        return new StatisticsReport(rows, total with { Before = before })
        {
            Compared = compared,
            IsNearlyEmpty = isNearlyEmpty,
            IsUnderWay = isNearlyEmpty || !indexes.FactsOf(offeringSet).HasResults,
        };
    }

    private StatisticsReport Compare(StatisticsReport report, OfferingSet offeringSet, Round compared, bool withLowest)
    {
        var pairs = counterparts.Between(offeringSet.University, offeringSet.Round, compared.Code);
        var earlier = counterparts.Of(offeringSet, compared.Code);
        var found = report.Rows.Select(row => pairs.Of(row.Offering!).Offering).OfType<Offering>();
        var before = FiguresOf(earlier, found, withLowest);
        StatisticsRow WithCounterpart(StatisticsRow row)
        {
            var counterpart = pairs.Of(row.Offering!);
            return row with
            {
                Counterpart = counterpart,
                Before = counterpart.Offering is { } other ? before(other) : null,
            };
        }

        var rows = report.Rows.Select(WithCounterpart).ToList();
        var onlyInTotal = indexes
            .OfferingsIn(earlier)
            .Where(offering => pairs.Of(offering).Offering is not { } now || !offeringSet.Covers(now))
            .Select(offering => new EarlierOffering(offering, before(offering), pairs.Of(offering)));
        return report with
        {
            Rows = rows,
            OnlyInComparedTotal = [.. onlyInTotal],
            OnlyInRows = rows.FindAll(row => row.Counterpart.Offering is { } other && !earlier.Covers(other)),
        };
    }

    /// <summary>Gives the figures of the set's offerings, and of counterparts that were in other departments.</summary>
    private Func<Offering, Figures> FiguresOf(OfferingSet earlier, IEnumerable<Offering> found, bool withLowest)
    {
        var within = breakdowns.ByOffering(earlier, withLowest);
        List<string> moved = [.. found.Where(offering => !earlier.Covers(offering)).Select(offering => offering.Code)];
        var outside =
            moved.Count == 0
                ? within
                : breakdowns.ByOffering(earlier with { Departments = null, Offerings = moved }, withLowest);
        return offering => within.GetValueOrDefault(offering.Code) ?? outside[offering.Code];
    }
}
