using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>Finds a report's header and gives its rows, from a workbook or from a CSV file.</summary>
internal sealed class ReportRows(Headings headings, ImportErrors errors, OddRows oddRows, Action<string> progress)
{
    private string _lastDescribed = "";

    /// <summary>In the first report that was read. Null until one has been.</summary>
    public bool? HasProtectionColumn { get; private set; }

    /// <summary>The row is reused, so the caller must be done with it before asking for the next.</summary>
    /// <exception cref="InvalidDataException">The file cannot be read.</exception>
    public IEnumerable<ReportRow> Of(ReportFile report, WatchedFile file) =>
        ReportFolder.IsCsv(report.Path) ? OfCsv(report.Name, file) : OfWorkbook(report.Name, file);

    private IEnumerable<ReportRow> OfCsv(string name, WatchedFile file)
    {
        var encoding = CsvTable.EncodingOf(file.Path);
        var header = TableHeader.Candidates(file.Path, encoding).MaxBy(row => headings.Rank(row.Written));
        if (Begin(name, header?.Line ?? 0, header?.Written ?? []) is not { } row)
        {
            yield break;
        }

        // Every column is demanded, so that a row that is cut short is refused.
        var columns = new CsvFile(name, [.. header!.Names.Where(column => column != "").Distinct()]);
        using var table = CsvTable.Open(new WatchedFile(file.Path), encoding, header, columns, errors, _ => { });
        Func<int, string> cellAt = position => table[position];
        while (table.Read())
        {
            row.MoveTo(table.Line, cellAt);
            yield return row;
        }

        if (!file.EndsInALineBreak())
        {
            errors.Warn(name, null, null, "it ends without a line break. Is it cut short?");
        }
    }

    /// <summary>Every sheet with applicants is read, since an xls sheet holds only 65,536 rows.</summary>
    private IEnumerable<ReportRow> OfWorkbook(string name, WatchedFile file)
    {
        using var workbook = new Workbook(file.Path);
        List<(string Place, int Row, string[] Header)> otherSheets = [];
        var (sheet, hasReport) = (0, false);
        do
        {
            sheet++;
            var place = workbook.SheetCount > 1 ? $"{name}, sheet {sheet}" : name;
            var top = workbook
                .Rows()
                .Take(TableHeader.MaxRowsAbove + 1)
                .Select(cells => Array.ConvertAll(cells, CsvRows.Trim))
                .ToList();
            var (above, header) = top.DefaultIfEmpty([]).Index().MaxBy(row => headings.Rank(row.Item));
            if (headings.HasApplicants(header))
            {
                hasReport = true;
                foreach (var row in OfSheet(place, above + 1, header, top.Skip(above + 1).Concat(workbook.Rows())))
                {
                    yield return row;
                }
            }
            else if (top.Exists(cells => cells.Any(cell => cell != "")))
            {
                otherSheets.Add((place, above + 1, header));
            }
        } while (workbook.NextSheet());

        if (hasReport)
        {
            otherSheets.ForEach(other =>
                errors.Warn(other.Place, null, null, "it has no report's header, and is not read.")
            );
        }
        else
        {
            var best = otherSheets
                .DefaultIfEmpty((Place: name, Row: 0, Header: []))
                .MaxBy(other => headings.Rank(other.Header));
            headings.Match(best.Place, best.Row, best.Header, errors);
        }
    }

    private IEnumerable<ReportRow> OfSheet(string place, int headerRow, string[] header, IEnumerable<string[]> rows)
    {
        if (Begin(place, headerRow, header) is not { } row)
        {
            yield break;
        }

        var number = headerRow;
        foreach (var cells in rows)
        {
            number++;
            var isRepeatedHeader = cells.Select(CsvRows.Trim).SequenceEqual(header);
            if (!isRepeatedHeader && !Array.TrueForAll(cells, string.IsNullOrWhiteSpace))
            {
                row.MoveTo(number, position => CsvRows.Trim(cells[position]));
                yield return row;
            }
        }
    }

    /// <summary>Says which heading was taken for each field, unless the report before had the same. Null if one is missing.</summary>
    private ReportRow? Begin(string place, int headerRow, string[] header)
    {
        if (headings.Match(place, headerRow, header, errors) is not { } columns)
        {
            return null;
        }

        var row = new ReportRow(place, header, columns, errors, oddRows);
        HasProtectionColumn ??= columns["protected"].Length > 0;
        var lines = Headings.Fields.Select(field => $"  {field.Name}: {Described(field, row)}").ToList();
        if (string.Concat(lines) != _lastDescribed)
        {
            _lastDescribed = string.Concat(lines);
            progress($"The headings of {place}:");
            lines.ForEach(progress);
        }

        if (
            !headings.IsNamed("protected")
            && Headings.CanBeShown(header)
            && header.FirstOrDefault(IsAboutProtection) is { } likely
        )
        {
            var advice = $"If it marks protected applicants, put this line in {Headings.File.Name}: protected,{likely}";
            errors.Warn(place, null, null, $"the column {likely} is not read. {advice}");
        }

        return row;
    }

    private static string Described(ReportField field, ReportRow row) =>
        (field.Name, row.HeadingsOf(field.Name)) switch
        {
            ("protected", "") =>
                "none. No column marks protection, so only those with a placeholder for a name are protected.",
            (_, "") => "none",
            (_, var taken) => taken,
        };

    private static bool IsAboutProtection(string heading) =>
        ((string[])["skydd", "sekretess", "protect"]).Any(word =>
            heading.Contains(word, StringComparison.OrdinalIgnoreCase)
        );
}
