using NyaWeb.Settings;

namespace NyaWeb.Admissions.Csv;

/// <summary>Gathers faults, so that one run shows many, and ends the import when there are more than fit a screen.</summary>
/// <param name="warn">Gets each warning as it is found.</param>
internal sealed class ImportErrors(Action<string> warn)
{
    public const int MaxListed = 20;

    private readonly List<string> _errors = [];
    private readonly List<string> _advice = [];
    private readonly Dictionary<(string File, string? Column), int> _warnings = [];

    public int Count => _errors.Count;

    public void Add(string file, long? line, string? column, string problem)
    {
        if (_errors.Count == MaxListed)
        {
            throw Refusal([.. _errors, $"There are more errors; these are the first {MaxListed}."]);
        }

        _errors.Add(Located(file, line, column, problem));
    }

    /// <summary>Says what to do about an error. The lines come after all the errors, set apart so that they can be copied.</summary>
    public void Advise(string advice, IEnumerable<string> lines)
    {
        var block = string.Join('\n', ["", Printable.Line(advice), "", .. lines.Select(Printable.Line)]);
        if (!_advice.Contains(block))
        {
            _advice.Add(block);
        }
    }

    /// <summary>Each column has its own limit on warnings, so that a common fault cannot hide a rare one.</summary>
    public void Warn(string file, long? line, string? column, string problem)
    {
        var count = _warnings.GetValueOrDefault((file, column)) + 1;
        _warnings[(file, column)] = count;
        if (count <= MaxListed)
        {
            warn(Located(file, line, column, problem));
        }
    }

    public void SumUpWarnings()
    {
        foreach (var ((file, column), count) in _warnings.Where(warnings => warnings.Value > MaxListed))
        {
            warn(Located(file, null, column, $"there are {count - MaxListed} more warnings."));
        }
    }

    public void ThrowIfAny()
    {
        if (_errors.Count > 0)
        {
            throw Refusal(_errors);
        }
    }

    private ImportException Refusal(IEnumerable<string> errors) =>
        new(string.Join('\n', errors.Concat(_advice)) + (_advice.Count > 0 ? "\n" : ""));

    private static string Located(string file, long? line, string? column, string problem)
    {
        var onLine = line is null ? "" : $", line {line}";
        var inColumn = column is null ? "" : $", column {column}";
        return Printable.Line($"{file}{onLine}{inColumn}: {problem}");
    }
}
