using NyaWeb.Tests.Support;

namespace NyaWeb.E2E.Processes;

/// <summary>Keeps a few users busy while something is done to the server, and fails if any of their work does.</summary>
internal static class Load
{
    public static async Task DuringAsync(Func<Task> disturbance, Func<Task> work)
    {
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        var rounds = 0;
        var users = Task.WhenAll(
            Enumerable
                .Range(0, 3)
                .Select(_ =>
                    Task.Run(async () =>
                    {
                        while (!stop.IsCancellationRequested)
                        {
                            await work();
                            Interlocked.Increment(ref rounds);
                        }
                    })
                )
        );

        try
        {
            await Wait.UntilAsync(() => rounds > 3 || users.IsCompleted, "the load to start");
            await disturbance();
            var atEnd = rounds;
            await Wait.UntilAsync(() => rounds > atEnd + 3 || users.IsCompleted, "the load to go on");
        }
        finally
        {
            await stop.CancelAsync();
            await users;
        }
    }
}
