namespace NyaWeb.Tests.Support;

public sealed class JumpingClockTests
{
    [Fact]
    public void Timer_ThatIsDueWhileItIsCreated_FiresThenAndOnceForALaterJump()
    {
        var clock = new JumpingClock(DateTimeOffset.UnixEpoch);
        var ticks = 0;

        using var timer = clock.CreateTimer(_ => ticks++, null, TimeSpan.Zero, TimeSpan.FromSeconds(1));
        Assert.Equal(1, ticks);

        clock.Advance(TimeSpan.FromHours(1));
        Assert.Equal(2, ticks);
    }
}
