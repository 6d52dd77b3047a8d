namespace NyaWeb.Admissions.Csv;

/// <summary>Limits the length of a row, since the parser holds a whole row in memory.</summary>
internal sealed class RowLimitedReader(TextReader text) : TextReader
{
    public const int MaxRowLength = 1_000_000;

    private long _readForThisRow;

    public void StartRow() => _readForThisRow = 0;

    /// <exception cref="InvalidDataException">The row is too long.</exception>
    public override int Read(char[] buffer, int index, int count)
    {
        RequireRoom();
        var read = text.Read(buffer, index, count);
        _readForThisRow += read;
        return read;
    }

    /// <summary>A line is read through this, a character at a time.</summary>
    public override int Read()
    {
        RequireRoom();
        _readForThisRow++;
        return text.Read();
    }

    public override int Peek() => text.Peek();

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }

    private void RequireRoom()
    {
        if (_readForThisRow > MaxRowLength)
        {
            throw new InvalidDataException(
                $"the row is over {MaxRowLength} characters. Has the file lost its line breaks?"
            );
        }
    }
}
