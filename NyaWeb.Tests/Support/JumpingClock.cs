using Microsoft.Extensions.Time.Testing;

namespace NyaWeb.Tests.Support;

/// <summary>
/// A clock that tests move. A periodic timer fires once for a jump, as on a computer that wakes from sleep. The base
/// class would fire it for every period that was passed, which is 400,000 times for the snapshot's upkeep in nine days.
/// </summary>
internal sealed class JumpingClock(DateTimeOffset start) : FakeTimeProvider(start)
{
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (period <= TimeSpan.Zero)
        {
            return base.CreateTimer(callback, state, dueTime, period);
        }

        ITimer? timer = null;
        void FireAndSetAgain(object? argument)
        {
            timer!.Change(period, Timeout.InfiniteTimeSpan);
            callback(argument);
        }

        // It starts only after the assignment, since a test on another thread may move the clock at any moment.
        timer = base.CreateTimer(FireAndSetAgain, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        timer.Change(dueTime, Timeout.InfiniteTimeSpan);
        return timer;
    }
}
