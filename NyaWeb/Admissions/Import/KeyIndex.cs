using System.IO.Hashing;
using System.Runtime.InteropServices;
using NyaWeb.Admissions.Csv;

namespace NyaWeb.Admissions.Import;

/// <summary>The codes that one file defines and later files refer to, each with the line that defined it.</summary>
internal sealed class KeyIndex(CsvFile file, bool ignoreCase)
{
    /// <summary>Fewer codes than this take too little memory to be worth a garbage collection.</summary>
    private const int Many = 100_000;

    private readonly Dictionary<UInt128, int> _lines = [];

    /// <param name="within">What the code is unique within, such as a department's university.</param>
    public void Define(CsvTable row, string column, string? code, string within = "")
    {
        if (code is not null && !_lines.TryAdd(Key(within, code), row.Line))
        {
            row.Fail(column, $"{Cells.Quote(code)} is already on line {_lines[Key(within, code)]}.");
        }
    }

    /// <summary>
    /// The line that defined the row's code. A null <paramref name="within"/> means that an error has been reported
    /// already.
    /// </summary>
    public int? Find(CsvTable row, string column, string? within = "")
    {
        if (row.Code(column) is not { } code || within is null)
        {
            return null;
        }

        if (_lines.TryGetValue(Key(within, code), out var line))
        {
            return line;
        }

        var lostZeros = Enumerable
            .Range(1, 12)
            .Any(zeros => _lines.ContainsKey(Key(within, new string('0', zeros) + code)));
        return row.Refuse<int?>(
            column,
            $"{Cells.Quote(code)} is not in {file.Name}{(within == "" ? "" : $" for {within}")}.{(lostZeros ? " Excel may have dropped its leading zeros." : "")}"
        );
    }

    /// <summary>Gives the memory back to the system. Left to itself, the runtime would keep it, out of SQLite's reach.</summary>
    public void Clear()
    {
        var wasLarge = _lines.Count >= Many;
        _lines.Clear();
        _lines.TrimExcess();
        if (wasLarge)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    /// <summary>A hash, so that a million applicants take the same memory however long their ids are.</summary>
    private UInt128 Key(string within, string code)
    {
        var key = within == "" ? code : $"{within}\n{code}";
        return XxHash128.HashToUInt128(MemoryMarshal.AsBytes((ignoreCase ? key.ToUpperInvariant() : key).AsSpan()));
    }
}
