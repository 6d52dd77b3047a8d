using System.Net;
using System.Net.Sockets;

namespace NyaWeb.Tests.Support;

internal static class Wait
{
    /// <summary>Polls until the condition holds. The limit only keeps a broken test from hanging; it asserts no speed.</summary>
    public static async Task UntilAsync(Func<Task<bool>> condition, string what, int seconds = 60)
    {
        for (var limit = DateTime.UtcNow.AddSeconds(seconds); !await condition(); await Task.Delay(10))
        {
            Assert.True(DateTime.UtcNow < limit, $"Gave up waiting for {what}.");
        }
    }

    public static Task UntilAsync(Func<bool> condition, string what) =>
        UntilAsync(() => Task.FromResult(condition()), what);
}

internal static class Ports
{
    // Below the range that the system hands to clients, so that no connection takes a port before its server has started.
    private static int _last = 10_000 + (Environment.ProcessId % 200 * 100);

    public static int Free()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref _last);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // In use; try the next.
            }
        }
    }

    public static async Task<bool> IsOpenAsync(int port)
    {
        try
        {
            using var client = new TcpClient();
            await client.ConnectAsync(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
