namespace NyaWeb.Admissions;

/// <summary>Staff read every day and time as Swedish, wherever the server stands.</summary>
internal static class SwedishTime
{
    private static readonly TimeZoneInfo Zone = TimeZoneInfo.TryFindSystemTimeZoneById("Europe/Stockholm", out var zone)
        ? zone
        : TimeZoneInfo.Utc;

    public static DateTime Of(DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, Zone).DateTime;

    public static DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(Of(time));
}
