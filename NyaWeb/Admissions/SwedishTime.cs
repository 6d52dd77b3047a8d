namespace NyaWeb.Admissions;

/// <summary>Staff read every day and time as Swedish, wherever the server stands.</summary>
internal static class SwedishTime
{
    /// <summary>Null if the machine has no time-zone data.</summary>
    private static readonly TimeZoneInfo? OfTheMachine = TimeZoneInfo.TryFindSystemTimeZoneById(
        "Europe/Stockholm",
        out var zone
    )
        ? zone
        : null;

    private static readonly TimeZoneInfo Zone = OfTheMachine ?? BuiltIn();

    /// <summary>If so, a change of the rules for summer time would be missed.</summary>
    public static bool IsBuiltIn => OfTheMachine is null;

    public static DateTime Of(DateTimeOffset time) => TimeZoneInfo.ConvertTime(time, Zone).DateTime;

    public static DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(Of(time));

    /// <summary>Since 1996, summer time has been from March's last Sunday to October's.</summary>
    public static TimeZoneInfo BuiltIn()
    {
        static TimeZoneInfo.TransitionTime LastSunday(int month, int hour) =>
            TimeZoneInfo.TransitionTime.CreateFloatingDateRule(
                DateTime.MinValue.AddHours(hour),
                month,
                week: 5,
                DayOfWeek.Sunday
            );

        var oneHour = TimeSpan.FromHours(1);
        var summer = TimeZoneInfo.AdjustmentRule.CreateAdjustmentRule(
            DateTime.MinValue,
            DateTime.MaxValue.Date,
            oneHour,
            LastSunday(month: 3, hour: 2),
            LastSunday(month: 10, hour: 3)
        );
        return TimeZoneInfo.CreateCustomTimeZone("Sweden", oneHour, "Sweden", "CET", "CEST", [summer]);
    }
}
