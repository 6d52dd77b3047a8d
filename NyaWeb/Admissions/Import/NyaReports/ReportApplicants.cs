using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using NyaWeb.Admissions.Csv;
using NyaWeb.Admissions.Protections;
using NyaWeb.Admissions.Snapshots;
using NyaWeb.Settings;
using NyaWeb.Storage;

namespace NyaWeb.Admissions.Import.NyaReports;

/// <summary>
/// Finds the people in the reports' rows, and stages each once. The first name and contact details that are read win,
/// so the latest round must be read first.
/// </summary>
internal sealed partial class ReportApplicants(SqliteConnection db, IdKey key, OddRows oddRows, DateOnly today)
    : IDisposable
{
    private const string NumberField = "identity_number";

    /// <summary>By the text that their id is made from.</summary>
    private readonly Dictionary<string, Applicant> _people = [];

    /// <summary>What is known of the protected who have no usable number. Anyone else who fits it is hidden too.</summary>
    private readonly HashSet<string> _hidden = [];

    /// <summary>How many rows this report has for each application of someone without a usable number.</summary>
    private readonly Dictionary<string, int> _rowsWithoutNumber = [];

    private readonly Statement _add = Statement.Inserting(
        db,
        "staged_applicants",
        "line, id, protected, identity_number, faulty_number, given_name, family_name, name_order"
    );

    private readonly Statement _addContact = new(
        db,
        """
        UPDATE staged_applicants SET phone = coalesce(phone, ?2), email = coalesce(email, ?3),
            faulty_email = coalesce(faulty_email, ?4)
        WHERE line = ?1
        """
    );

    private DateTimeOffset _reportDate;
    private int _report;

    public int Count => _people.Count;

    public int CountInReport { get; private set; }

    public void BeginReport(DateTimeOffset date)
    {
        (_report, _reportDate, CountInReport) = (_report + 1, date, 0);
        _rowsWithoutNumber.Clear();
    }

    /// <summary>Returns the person's line among the staged applicants.</summary>
    /// <param name="application">Names the row's round and offering.</param>
    public int Add(ReportRow row, string application)
    {
        var written = Cells.WithoutDecimals(row[NumberField]);
        var number = UsableNumber(written);
        var (family, given) = (row["family_name"], row["given_name"]);
        var isNameless = IsNameless(row, family, given);
        var isProtected = isNameless || row.All("protected").Any(cell => cell != "" && Cells.AsYesOrNo(cell) != false);
        var faulty = number is null ? Spelling.Bare(written) : "";

        // Rows with neither a number nor a name cannot be joined, so each counts as a person.
        var known = number ?? (isNameless ? $"{faulty}||{application}" : $"{faulty}|{Plain(family)}|{Plain(given)}");
        var identity = number ?? WithoutNamesakes(known, application);

        var isNew = !_people.TryGetValue(identity, out var person);
        person ??= _people[identity] = new Applicant(_people.Count + 1, key.IdOf(identity), number, faulty, known);
        person.IsProtected |= isProtected;
        if (isNew)
        {
            Stage(person, row, written);
        }

        if (number is null && isProtected)
        {
            oddRows.Add(Oddity.ProtectedWithoutNumber, row, "a protected applicant has no usable identity number.");
            _hidden.Add(isNameless && IsTelling(faulty) ? faulty : known);
        }

        if (person.LastReport != _report)
        {
            MeetInReport(person, row, isNew, hasFaultyNumber: number is null && !isProtected);
        }

        return person.Line;
    }

    /// <summary>Protects those whose own reports are too old to name them, and returns their ids.</summary>
    /// <param name="all">The reports together.</param>
    public List<string> KeepProtected(OldReportRule rule, SourceFile all)
    {
        // If even the newest of an old set of reports names them, the set is out of date. The guard refuses that.
        var (newest, dateOfAll) = (all.Parts.Max(rule.DateOf), rule.DateOf(all));
        var kept = _people
            .Values.Where(person => !person.IsProtected && rule.Hides(person.Id, person.NewestReport))
            .Where(person => person.NewestReport < newest || !rule.Hides(person.Id, dateOfAll))
            .ToList();
        kept.ForEach(person => person.IsProtected = true);
        return kept.ConvertAll(person => person.Id);
    }

    /// <summary>A protection in any row holds in every round. So what was staged from the other rows is erased.</summary>
    public ProtectedApplicants Protect(ProtectList listed)
    {
        bool IsHidden(Applicant one) => one.IsProtected || _hidden.Contains(one.Faulty) || _hidden.Contains(one.Known);

        var found = new ProtectedApplicants(today);
        db.Execute("CREATE TEMP TABLE protected_lines (line INTEGER PRIMARY KEY, protected INTEGER)");
        using (var lines = Statement.Inserting(db, "protected_lines", "line, protected"))
        {
            foreach (var person in _people.Values)
            {
                if (IsHidden(person))
                {
                    found.Add(
                        person.Line,
                        person.Id,
                        person.Number is null ? null : IdentityNumber.Parse(person.Number)
                    );
                    lines.Add(person.Line).Add(true).Execute();
                }
                else if (listed.Hides(person.Id, person.Number))
                {
                    lines.Add(person.Line).Add(SnapshotSchema.HiddenByOperator).Execute();
                }
            }
        }

        db.Execute(
            $"""
            UPDATE staged_applicants SET protected = hidden.protected, {PersonalData.ErasingApplicant}
            FROM protected_lines hidden WHERE hidden.line = staged_applicants.line;
            UPDATE staged_applications SET {PersonalData.ErasingApplication} WHERE applicant_line IN (SELECT line FROM protected_lines);
            """
        );
        return found;
    }

    public void Dispose()
    {
        _add.Dispose();
        _addContact.Dispose();
    }

    /// <summary>All 12 characters. Null if it is not a number that a person can have.</summary>
    public string? UsableNumber(string cell)
    {
        var written = Cells.WithoutDecimals(cell);

        // A number cell drops the leading zeros of those who were born from 2000 to 2009.
        var padded =
            written.Length is >= 7 and <= 9 && written.All(char.IsAsciiDigit) ? written.PadLeft(10, '0') : written;
        if (
            IdentityNumber.Parse(padded)
            is not { HasRightCheckDigit: true, Century: null or "18" or "19" or "20" } number
        )
        {
            return null;
        }

        var twelve = number.Twelve(today.Year);
        return IdentityNumber.CanBeAPersons(twelve, today) ? twelve : null;
    }

    /// <summary>Whether a faulty number has a date in it, unlike "saknas" or 0000000000.</summary>
    private static bool IsTelling(string faulty) =>
        faulty.Count(char.IsAsciiDigit) >= 6 && faulty.Any(c => c is >= '1' and <= '8');

    private static string Plain(string name) => string.Join(' ', Names.Words(ForeignText.Unescaped(name)));

    private bool IsNameless(ReportRow row, string family, string given)
    {
        if (Placeholder().IsMatch(family) || Placeholder().IsMatch(given))
        {
            return true;
        }

        var hasNoLetter = !family.Any(char.IsLetter) && !given.Any(char.IsLetter);
        if (hasNoLetter)
        {
            oddRows.Add(Oddity.NoName, row, "the row has no name.");
        }

        return hasNoLetter;
    }

    /// <summary>Nobody applies twice to one offering. So a second such row is another person with the same name.</summary>
    private string WithoutNamesakes(string known, string application)
    {
        var applied = $"{known}|{application}";
        var count = _rowsWithoutNumber[applied] = _rowsWithoutNumber.GetValueOrDefault(applied) + 1;
        return count == 1 ? known : $"{known}|{count}";
    }

    private void Stage(Applicant person, ReportRow row, string written)
    {
        _add.Add(person.Line).Add(person.Id).Add(false);
        if (!person.IsProtected)
        {
            var family = row.Name("family_name", required: false) ?? "";
            var given = row.Name("given_name", required: false) ?? "";
            var shown = Printable.Line(written[..Math.Min(written.Length, Cells.MaxCodeLength)]);
            _add.Add(person.Number ?? person.Id).Add(person.Number is null ? shown : null);
            _add.Add(given).Add(family).Add(Names.OrderOf(family, given));

            // Both names were unreadable, and a list cannot show someone without one.
            person.IsProtected = family + given == "";
        }

        _add.Execute();
    }

    private void MeetInReport(Applicant person, ReportRow row, bool isNew, bool hasFaultyNumber)
    {
        CountInReport++;
        person.LastReport = _report;
        person.NewestReport = _reportDate > person.NewestReport ? _reportDate : person.NewestReport;
        if (hasFaultyNumber)
        {
            const string Problem = "it is not an identity number with a right check digit.";
            oddRows.Add(Oddity.FaultyNumber, row, Problem, isInEarlierReport: !isNew);
        }

        if (person.IsProtected || (person.HasEmail && person.HasPhone))
        {
            return;
        }

        // An empty cell does not disagree with an earlier round's, so that one fills it in.
        var phone = person.HasPhone ? null : row.Phone("phone");
        var (email, faultyEmail) = person.HasEmail ? default : EmailCell.Read(row);
        _addContact.Add(person.Line).Add(phone).Add(email).Add(faultyEmail).Execute();
        person.HasPhone |= phone is not null;
        person.HasEmail |= (email ?? faultyEmail) is not null;
    }

    [GeneratedRegex(
        @"skydda[dt]|sekretess|personuppgift|protected|confidential|^[*x]{3,}\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Placeholder();

    /// <param name="Number">Null if it is faulty.</param>
    /// <param name="Faulty">The letters and digits of a faulty number.</param>
    /// <param name="Known">The number, or else the faulty one and the names.</param>
    private sealed record Applicant(int Line, string Id, string? Number, string Faulty, string Known)
    {
        public bool IsProtected { get; set; }

        public bool HasEmail { get; set; }

        public bool HasPhone { get; set; }

        /// <summary>The report in which they were last met, counted from 1.</summary>
        public int LastReport { get; set; }

        public DateTimeOffset NewestReport { get; set; }
    }
}
