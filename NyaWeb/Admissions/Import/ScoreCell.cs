using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads the column <c>score</c>: the score in the row's selection group or, without a group, several.</summary>
internal static class ScoreCell
{
    private const string Column = "score";

    /// <param name="group">Empty for none.</param>
    public static (double? Score, IReadOnlyList<GroupScore> Several) Read(IRow row, string group)
    {
        if (row[Column].Contains('('))
        {
            return (null, Several(row, group) ?? []);
        }

        var score = row.Number(Column, isSmall: TopOf(group) is not null);
        var isUsable = score is not null && IsWithinScale(row, new GroupScore(group, score.Value));
        return (isUsable ? score : null, []);
    }

    private static IReadOnlyList<GroupScore>? Several(IRow row, string group)
    {
        var text = row.Text(Column) ?? "";
        var scores = GroupScore.ParseAll(text);
        var problem = scores switch
        {
            null => "is neither a number nor scores such as BI (20,50) HP (1,05).",
            _ when group != "" => "names its own groups, so selection_group must be empty.",
            _ when scores.DistinctBy(score => score.Group).Count() < scores.Count => "names a group twice.",
            _ => null,
        };
        if (problem is not null)
        {
            return row.Refuse<IReadOnlyList<GroupScore>>(Column, $"{row.Quote(text)} {problem}");
        }

        return scores!.All(score => IsWithinScale(row, score)) ? scores : null;
    }

    private static bool IsWithinScale(IRow row, GroupScore score)
    {
        var top = TopOf(score.Group);
        if (score.Score > top)
        {
            var written = row.Quote(row[Column]);
            row.Fail(Column, FormattableString.Invariant($"{written} is above {top}, the top of group {score.Group}."));
            return false;
        }

        if (score is { Group: "BF", Score: < 1 or > 4 })
        {
            row.Warn(Column, $"{row.Quote(row[Column])} is outside 1 to 4, the scale of group BF.");
        }

        return true;
    }

    private static double? TopOf(string group) =>
        group switch
        {
            "BI" or "BII" or "BF" => 22.5,
            "HP" => 2.0,
            _ => null,
        };
}
