namespace NyaWeb.Admissions.History;

/// <summary>One change of an application's result or answer, with what it was before.</summary>
/// <param name="Day">The Swedish day of the data that brought the change.</param>
/// <param name="Before">Null if the application was new.</param>
/// <param name="IsAnswerKnown">False for a change from snapshot format 3. Its answer before is then null.</param>
/// <param name="Group">The selection group that gave the result before. Empty if that is not known.</param>
internal readonly record struct Change(DateOnly Day, ApplicationState? Before, bool IsAnswerKnown, string Group)
{
    public const int Bytes = 24;
}
