using NyaWeb.Admissions;

namespace NyaWeb.Tests.Admissions;

public class SwedishTimeTests
{
    [Fact]
    public void BuiltInRule_AgreesWithTheMachinesDataEveryHour()
    {
        var (builtIn, real) = (SwedishTime.BuiltIn(), TimeZoneInfo.FindSystemTimeZoneById("Europe/Stockholm"));
        var first = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);

        var hours = Enumerable.Range(0, 10 * 366 * 24).Select(hour => first.AddHours(hour));

        Assert.DoesNotContain(hours, time => builtIn.GetUtcOffset(time) != real.GetUtcOffset(time));
    }
}
