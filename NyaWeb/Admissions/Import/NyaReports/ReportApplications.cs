using System.Globalization;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Stages a report's row as an application: one row for each of a reserve's queues, and otherwise one without a group.</summary>
internal sealed class ReportApplications(SqliteConnection db, ImportErrors errors, OddRows oddRows) : IDisposable
{
    private static readonly Queue[] NoQueue = [new("", null)];

    private readonly Dictionary<(int Applicant, int Offering), (RowPlace Place, int Content)> _seen = [];

    private readonly Statement _add = Statement.Inserting(
        db,
        "staged_applications",
        """
        applicant_line, offering, priority, status, reason, struck_for, eligible, answer, late,
        selection_group, reserve_number, score, scores
        """
    );

    public void Add(ReportRow row, int applicant, int offering)
    {
        var content = HashCode.Combine(row["priority"], row["status"], row["answer"], row["reserve_number"]);
        if (!_seen.TryAdd((applicant, offering), (row.Place, content)))
        {
            var first = _seen[(applicant, offering)];
            if (first.Content == content && first.Place.Place == row.Place.Place)
            {
                oddRows.Add(Oddity.Copy, row, $"it says the same as row {first.Place.Row}.");
            }
            else
            {
                RefuseRepeat(row, first.Place);
            }

            return;
        }

        var priority = PriorityOf(row);
        var (status, reason) = ResultOf(row);
        var struckFor = status == Status.Struck ? StruckReasons.MeaningOf(reason) : null;
        var (eligible, answer, late) = (row.YesOrNo("eligible"), row.YesOrNo("answer"), row.YesOrNo("late"));
        var (plainScore, scores) = ScoreCell.Read(row, group: "");
        var queues = status == Status.Reserve ? QueuesOf(row) : NoQueue;
        foreach (var (group, number) in queues)
        {
            // A plain score does not say to which of several queues it belongs.
            var inGroup = scores.Where(one => one.Group == group).Select(one => (double?)one.Score).FirstOrDefault();
            var score = inGroup ?? (queues.Length == 1 ? plainScore : null);
            _add.Add(applicant).Add(offering).Add(priority).Add((int)status).Add(reason).Add((int?)struckFor);
            _add.Add(eligible).Add(answer).Add(late).Add(group).Add(number).Add(score);
            _add.Add(GroupScore.FormatAll(scores)).Execute();
        }
    }

    /// <summary>Frees the memory that it took to look for repeats in the round before.</summary>
    public void BeginRound() => _seen.Clear();

    public void Dispose() => _add.Dispose();

    private void RefuseRepeat(ReportRow row, RowPlace first)
    {
        var advice = (first.Place == row.Place.Place, row.HeadingsOf("offering")) switch
        {
            (false, _) => " All of a round's reports are read, so remove the old one when you add a new.",
            (true, "") =>
                $" If the course has several offerings, name the heading of their codes in {Headings.File.Name}, as the field offering.",
            _ => "",
        };
        errors.Add(row.Locate("course"), null, null, $"the same application is in {first}.{advice}");
    }

    private int? PriorityOf(ReportRow row)
    {
        if (row["priority"] is "" or "-" or "0")
        {
            oddRows.Add(Oddity.NoPriority, row, "it is empty or 0.");
            return null;
        }

        return row.Whole("priority", least: 1);
    }

    private WrittenResult ResultOf(ReportRow row)
    {
        var text = row.Text("status") ?? "";
        if (WrittenResult.Read(row, text) is { } result)
        {
            return result;
        }

        oddRows.Add(Oddity.UnknownResult, row, "it is not a result that NyaWeb knows.");
        return new WrittenResult(Status.Pending, text);
    }

    /// <summary>The cell is a plain number, or has the form of the scores: BI (98) HP (12).</summary>
    private Queue[] QueuesOf(ReportRow row)
    {
        var text = Cells.Unmarked(row["reserve_number"]);
        if (text is "" or "-")
        {
            return NoQueue;
        }

        if (int.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var plain))
        {
            return [new Queue("", plain)];
        }

        var places = GroupScore.ParseAll(text) ?? [];
        var isUsable =
            places.Count > 0
            && places.All(place => double.IsInteger(place.Score))
            && places.DistinctBy(place => place.Group).Count() == places.Count;
        if (isUsable)
        {
            return [.. places.Select(place => new Queue(place.Group, (int)place.Score))];
        }

        oddRows.Add(Oddity.ReserveNumber, row, "it is neither a number nor places such as BI (98) HP (12).");
        return NoQueue;
    }

    /// <param name="Group">Empty if it is not known.</param>
    private readonly record struct Queue(string Group, int? Number);
}
