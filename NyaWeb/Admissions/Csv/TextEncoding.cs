using System.Buffers;
using System.Text;

namespace NyaWeb.Admissions.Csv;

/// <summary>Tells how a file is encoded: by its byte-order mark, else UTF-8 if all of it is, else Windows-1252.</summary>
internal sealed class TextEncoding
{
    // å ä ö Å Ä Ö in Windows-1252, and in the old Mac and DOS code pages.
    private static readonly SearchValues<byte> WindowsLetters = SearchValues.Create(0xE5, 0xE4, 0xF6, 0xC5, 0xC4, 0xD6);
    private static readonly SearchValues<byte> OtherLetters = SearchValues.Create(
        0x8C,
        0x8A,
        0x9A,
        0x81,
        0x80,
        0x85,
        0x86,
        0x84,
        0x94,
        0x8F,
        0x8E,
        0x99
    );

    private bool _hasUtf8;
    private bool _hasOther;
    private bool _hasWindowsLetters;
    private bool _hasOtherLetters;
    private bool _hasOtherScript;

    /// <exception cref="InvalidDataException">The file is not text, or its encoding cannot be told.</exception>
    public static Encoding Detect(Stream file)
    {
        Span<byte> head = stackalloc byte[4];
        return head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)] switch
        {
            [0xFF, 0xFE, 0, 0] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0] => Encoding.BigEndianUnicode,
            [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0] => throw new InvalidDataException(
                "it is a workbook or a zip, not text. Save it as CSV UTF-8, or unpack it."
            ),
            [0x1F, 0x8B, ..] => throw new InvalidDataException("it is packed with gzip. Unpack it."),
            _ => new TextEncoding().Utf8OrWindows(file),
        };
    }

    private Encoding Utf8OrWindows(Stream file)
    {
        LookThrough(file);

        // A file that is UTF-8 in part is read as such, and each cell that is not gets its own error.
        if (!_hasOther || _hasUtf8)
        {
            return Encoding.UTF8;
        }

        if (_hasOtherScript)
        {
            throw new InvalidDataException(
                "it seems to be in a code page for another script than Latin. Save it as CSV UTF-8."
            );
        }

        if (_hasOtherLetters && !_hasWindowsLetters)
        {
            throw new InvalidDataException("it seems to be in an old Mac or DOS code page. Save it as CSV UTF-8.");
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    /// <summary>Whole lines at a time, so that no character is cut in two.</summary>
    private void LookThrough(Stream file)
    {
        file.Position = 0;
        var buffer = new byte[1 << 16];
        var kept = 0;
        while (true)
        {
            var read = file.Read(buffer, kept, buffer.Length - kept);
            var filled = buffer.AsSpan(0, kept + read);
            if (filled.IsEmpty)
            {
                return;
            }

            var lastBreak = filled.LastIndexOfAny((byte)'\n', (byte)'\r');
            var lines = read > 0 && lastBreak >= 0 ? filled[..(lastBreak + 1)] : filled;
            LookAt(lines);
            kept = filled.Length - lines.Length;
            filled[lines.Length..].CopyTo(buffer);
        }
    }

    private void LookAt(ReadOnlySpan<byte> lines)
    {
        if (System.Text.Unicode.Utf8.IsValid(lines))
        {
            _hasUtf8 |= !Ascii.IsValid(lines);
            return;
        }

        _hasOther = true;
        _hasUtf8 |= HasUtf8Letter(lines);
        _hasWindowsLetters |= lines.ContainsAny(WindowsLetters);
        _hasOtherLetters |= HasWithinWord(lines);
        _hasOtherScript |= HasLongRunBeyondAscii(lines);
    }

    private static bool HasUtf8Letter(ReadOnlySpan<byte> text) =>
        text.StartsWith(Encoding.UTF8.Preamble)
        || text.IndexOf("å"u8) >= 0
        || text.IndexOf("ä"u8) >= 0
        || text.IndexOf("ö"u8) >= 0;

    /// <summary>No Western word has five accented letters in a row, but a Cyrillic or Chinese one looks so. Spaces and dashes do not count.</summary>
    private static bool HasLongRunBeyondAscii(ReadOnlySpan<byte> text)
    {
        var run = 0;
        foreach (var b in text)
        {
            run = b is >= 0x80 and not 0xA0 and not 0x96 and not 0x97 ? run + 1 : 0;
            if (run == 5)
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasWithinWord(ReadOnlySpan<byte> text)
    {
        for (var i = 1; i < text.Length - 1; i++)
        {
            if (
                OtherLetters.Contains(text[i])
                && char.IsAsciiLetter((char)text[i - 1])
                && char.IsAsciiLetterLower((char)text[i + 1])
            )
            {
                return true;
            }
        }

        return false;
    }
}
