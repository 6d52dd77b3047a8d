using System.Globalization;
using System.Text.RegularExpressions;
using NyaWeb.Settings;

namespace NyaWeb.Audit;

/// <summary>
/// One process's audit file for one day. The file is opened by name for each line, and nothing is buffered. So a line
/// is on file before its page is sent, and never goes into a deleted file. If someone has moved, cut or packed the
/// file, a new part is started.
/// </summary>
internal sealed partial class AuditFile(string folder, string name)
{
    private int _part = 1;
    private long _length;

    /// <summary>How many lines the current part has.</summary>
    public long Lines { get; private set; }

    public string Path => System.IO.Path.Combine(folder, _part == 1 ? $"{name}.jsonl" : $"{name}.part{_part:D3}.jsonl");

    /// <summary>Whether someone has moved, cut or packed the current part.</summary>
    public bool IsDisturbed => (new FileInfo(Path) is { Exists: true } file ? file.Length : 0) != _length;

    /// <summary>The day in a file's name, also after a rotation has added to it. Null if it has none.</summary>
    public static DateOnly? DayOf(string path)
    {
        var digits = EightDigits().Match(System.IO.Path.GetFileName(path)).Value;
        return DateOnly.TryParseExact(
            digits,
            "yyyyMMdd",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        )
            ? day
            : null;
    }

    /// <summary>Begins a new part if the current one has been disturbed, and tells whether it did.</summary>
    public bool MoveOnIfDisturbed()
    {
        if (!IsDisturbed)
        {
            return false;
        }

        _part++;
        Lines = 0;
        _length = 0;
        SkipWrittenParts();
        return true;
    }

    /// <summary>A clock that steps back can bring a process to a day on which it has already written.</summary>
    public void SkipWrittenParts()
    {
        while (File.Exists(Path))
        {
            _part++;
        }
    }

    /// <summary>Writes the whole line or, as far as the disk allows, none of it.</summary>
    public void Append(ReadOnlySpan<byte> line)
    {
        if (_length == 0)
        {
            StorageFolder.CreatePrivate(folder);
        }

        // If the file was removed a moment ago, the write fails. Creating it again would leave a hole at its start.
        var mode = _length == 0 ? FileMode.OpenOrCreate : FileMode.Open;
        using var file = File.OpenHandle(Path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        try
        {
            RandomAccess.Write(file, line, _length);
            _length += line.Length;
            Lines++;
        }
        catch (Exception e) when (IsDiskFault(e))
        {
            RandomAccess.SetLength(file, _length);
            throw;
        }
    }

    /// <summary>Does what <see cref="Append"/> would, but in a scratch file, so that the log gets nothing.</summary>
    public void Probe()
    {
        StorageFolder.CreatePrivate(folder);
        if (File.Exists(Path))
        {
            File.OpenHandle(Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
        }

        var scratch = System.IO.Path.Combine(folder, $".probe-{System.IO.Path.GetRandomFileName()}");
        using var file = File.OpenHandle(scratch, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
        File.Delete(scratch);

        // Writes at the real file's offset, so that a limit on file size is found too.
        RandomAccess.Write(file, new byte[1024], _length);
    }

    /// <summary>The runtime reports a file that has reached its limit as an argument out of range.</summary>
    public static bool IsDiskFault(Exception e) =>
        e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    [GeneratedRegex("[0-9]{8}")]
    private static partial Regex EightDigits();
}
