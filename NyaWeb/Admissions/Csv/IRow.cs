namespace NyaWeb.Admissions.Csv;

/// <summary>The current row of a file that is being imported. <see cref="Cells"/> gives the values their types.</summary>
internal interface IRow
{
    /// <summary>The cell without its padding. It is empty if its optional column is missing.</summary>
    string this[string column] { get; }

    /// <summary>How a message begins that is about a cell's text.</summary>
    string Quote(string text);

    void Fail(string column, string problem);

    void Warn(string column, string problem);
}
