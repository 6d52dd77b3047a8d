using NyaWeb.SignIn;

namespace NyaWeb.Web;

/// <param name="CanExtend">False when it is the session's whole lifetime that runs out, not its idle time.</param>
internal sealed record SessionTime(int SecondsLeft, bool CanExtend)
{
    public static SessionTime Of(LiveSession live, TimeProvider time)
    {
        var left = live.Expires - time.GetUtcNow();
        var lifetimeAfterThat = live.Session.Ends - live.Expires;
        return new SessionTime((int)left.TotalSeconds, CanExtend: lifetimeAfterThat > TimeSpan.FromMinutes(1));
    }
}
