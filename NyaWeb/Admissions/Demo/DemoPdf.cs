using System.Globalization;
using System.Text;

namespace NyaWeb.Admissions.Demo;

/// <summary>The smallest PDF that viewers open: one page with a heading and a line of text.</summary>
internal static class DemoPdf
{
    public static byte[] Create(string heading)
    {
        var text =
            $"BT /F 24 Tf 72 740 Td ({heading}) Tj /F 12 Tf 0 -32 Td (Påhittat dokument i NyaWebs demodata.) Tj ET";
        string[] objects =
        [
            "<< /Type /Catalog /Pages 2 0 R >>",
            "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
            "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>",
            $"<< /Length {text.Length} >>\nstream\n{text}\nendstream",
            "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
        ];

        // In Latin-1 a character is a byte, so lengths are offsets.
        var pdf = new StringBuilder("%PDF-1.4\n");
        var offsets = new StringBuilder("0000000000 65535 f \n");
        foreach (var (i, body) in objects.Index())
        {
            offsets.Append(CultureInfo.InvariantCulture, $"{pdf.Length:D10} 00000 n \n");
            pdf.Append(CultureInfo.InvariantCulture, $"{i + 1} 0 obj\n{body}\nendobj\n");
        }

        var size = objects.Length + 1;
        return Encoding.Latin1.GetBytes(
            $"{pdf}xref\n0 {size}\n{offsets}trailer\n<< /Size {size} /Root 1 0 R >>\nstartxref\n{pdf.Length}\n%%EOF\n"
        );
    }
}
