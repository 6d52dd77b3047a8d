using System.Text;
using System.Text.RegularExpressions;

namespace NyaWeb.Admissions.Csv;

/// <summary>
/// Columns of fixed width, as sqlcmd and DB2 print them by default. The runs of dashes under the header show where
/// they are. DB2 counts a width in bytes of UTF-8, and sqlcmd in characters.
/// </summary>
internal sealed partial class FixedColumns(IReadOnlyList<Range> columns)
{
    private int Width => columns[^1].End.Value;

    public static FixedColumns? In(string head)
    {
        var ruler = Ruler().Match(head);
        var runs = ruler
            .Groups["run"]
            .Captures.Select(run => (run.Index - ruler.Index)..(run.Index - ruler.Index + run.Length));
        return ruler.Success ? new FixedColumns([.. runs]) : null;
    }

    /// <summary>The same lines as CSV. One that does not keep to the columns becomes a single cell.</summary>
    public TextReader AsCsv(TextReader text) => new Converter(text, this);

    private string Convert(string line)
    {
        var byCharacters = Cut(line, part => part);
        var cells = Ascii.IsValid(line) ? byCharacters : Choose(line, byCharacters);
        return string.Join(',', (cells ?? [line]).Select(cell => $"\"{cell.Replace("\"", "\"\"")}\""));
    }

    /// <summary>If both ways of counting fit but give different cells, the line's total length decides.</summary>
    private string[]? Choose(string line, string[]? byCharacters)
    {
        var bytes = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(line));
        var byBytes = Cut(bytes, part => Encoding.UTF8.GetString(Encoding.Latin1.GetBytes(part)));
        if (byBytes is null || byCharacters is null || byBytes.SequenceEqual(byCharacters))
        {
            return byCharacters ?? byBytes;
        }

        if (line.Length == Width)
        {
            return byCharacters;
        }

        return bytes.Length == Width ? byBytes : null;
    }

    private string[]? Cut(string line, Func<string, string> decode)
    {
        var padded = line.PadRight(Width + 1);
        var areGapsBlank = columns.All(column => padded[column.End] == ' ') && padded.AsSpan(Width).IsWhiteSpace();
        var isFooter = Footers.Matches(line.Trim());
        return areGapsBlank && !isFooter ? [.. columns.Select(column => decode(padded[column]).Trim(' '))] : null;
    }

    [GeneratedRegex(@"^(?<run>-+)( (?<run>-+))+ *\r?$", RegexOptions.Multiline)]
    private static partial Regex Ruler();

    private sealed class Converter(TextReader text, FixedColumns columns) : TextReader
    {
        private ReadOnlyMemory<char> _left;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_left.IsEmpty && text.ReadLine() is { } line)
            {
                _left = $"{columns.Convert(line)}\n".AsMemory();
            }

            var length = Math.Min(count, _left.Length);
            _left[..length].CopyTo(buffer.AsMemory(index));
            _left = _left[length..];
            return length;
        }

        protected override void Dispose(bool disposing)
        {
            text.Dispose();
            base.Dispose(disposing);
        }
    }
}
