using System.Globalization;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

/// <summary>Runs seeded cases: a quick round, or as many times more as FUZZ_TIMES says.</summary>
internal static class Fuzz
{
    private static readonly int Times = int.Parse(
        Environment.GetEnvironmentVariable("FUZZ_TIMES") ?? "1",
        CultureInfo.InvariantCulture
    );

    /// <summary>Only a hang takes this long.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(1);

    /// <summary>Goes on after a failure, and reports the first case of each kind.</summary>
    public static async Task RunAsync(int quickCases, Func<Mutator, Task> attempt)
    {
        Dictionary<string, string> finds = [];
        for (var seed = 1; seed <= quickCases * Times; seed++)
        {
            var mutator = new Mutator(seed);
            var error = await Record.ExceptionAsync(() => Task.Run(() => attempt(mutator)).WaitAsync(Timeout));
            if (error is not null)
            {
                var kind = $"{error.GetType()} {error.Message[..Math.Min(40, error.Message.Length)]}";
                finds.TryAdd(kind, $"Seed {seed}, {mutator.Changes}: {error}");
            }
        }

        Assert.True(finds.Count == 0, string.Join("\n\n", finds.Values));
    }

    public static Task RunAsync(int quickCases, Action<Mutator> attempt) => RunAsync(quickCases, mutator =>
        {
            attempt(mutator);
            return Task.CompletedTask;
        });

    /// <summary>With the cause from the log, since the page does not tell it.</summary>
    public static void AssertNoFault(this Site site, Reply reply)
    {
        var isSendersFault = reply.Body.Contains("<faultcode>soap:Client");
        if (reply.Status >= 500 && !isSendersFault)
        {
            var cause = site.Log.Split('\n').LastOrDefault(line => line.Contains("\"@x\"")) ?? "";
            Assert.Fail($"{reply.Status} {cause[(cause.IndexOf("\"@x\"", StringComparison.Ordinal) + 1)..]}");
        }
    }
}
