namespace NyaWeb.Admissions.Exports;

/// <summary>A table to export. A cell is a string, a <see cref="PhoneNumber"/>, an int, a double or null, and the rows are read once, as they are written.</summary>
internal sealed record Sheet(string Name, IReadOnlyList<SheetColumn> Columns, IEnumerable<object?[]> Rows);

/// <param name="Width">In characters.</param>
internal sealed record SheetColumn(string Heading, int Width = 14);
