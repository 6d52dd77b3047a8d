using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>Gathers faults, so that one run shows many, and ends the import when there are more than fit a screen.</summary>
internal sealed class ImportErrors
{
    public const int MaxListed = 20;

    private readonly List<string> _errors = [];

    public bool Any => _errors.Count > 0;

    public void Add(string file, long? line, string? column, string problem)
    {
        if (_errors.Count == MaxListed)
        {
            throw new ImportException(
                string.Join('\n', [.. _errors, $"There are more errors; these are the first {MaxListed}."])
            );
        }

        var onLine = line is null ? "" : $", line {line}";
        var inColumn = column is null ? "" : $", column {column}";
        _errors.Add(Printable.Line($"{file}{onLine}{inColumn}: {problem}"));
    }

    public void ThrowIfAny()
    {
        if (Any)
        {
            throw new ImportException(string.Join('\n', _errors));
        }
    }
}
