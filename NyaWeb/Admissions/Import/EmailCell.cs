using NyaWeb.Admissions.Csv;
using NyaWeb.Settings;

namespace NyaWeb.Admissions.Import;

/// <summary>Reads the column <c>email</c>.</summary>
internal static class EmailCell
{
    /// <summary>
    /// A faulty address is stored separately. Addresses are pasted into mail programs as a list, where a faulty one
    /// could be read as two.
    /// </summary>
    public static (string? Usable, string? Faulty) Read(IRow row)
    {
        var email = ForeignText.Unescaped(Cells.Unmarked(row["email"]));
        if (email is "" or "-")
        {
            return (null, null);
        }

        if (EmailAddress.Usable(email) is { } usable)
        {
            return (usable, null);
        }

        row.Warn("email", "it is not one e-mail address, and is left out of address lists.");
        return (null, Printable.Line(email));
    }
}
