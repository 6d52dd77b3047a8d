using System.Globalization;
using NyaWeb.Tests.Support;

namespace NyaWeb.Tests.Fuzzing;

/// <summary>Runs seeded cases. FUZZ_TIMES multiplies their usual number, and may be a fraction.</summary>
internal static class Fuzz
{
    private static readonly double Times = double.Parse(
        Environment.GetEnvironmentVariable("FUZZ_TIMES") ?? "1",
        CultureInfo.InvariantCulture
    );

    /// <summary>Only a hang takes this long.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(1);

    public static Task RunAsync(int usualCases, Func<Mutator, Task> attempt) =>
        RunSeedsAsync(usualCases * Times, attempt);

    public static Task RunAsync(int usualCases, Action<Mutator> attempt) => RunAsync(usualCases, AsTask(attempt));

    /// <summary>Never runs fewer than the usual number. It is for a test that then asserts what its cases have covered.</summary>
    public static Task RunEveryCaseAsync(int usualCases, Func<Mutator, Task> attempt) =>
        RunSeedsAsync(usualCases * Math.Max(Times, 1), attempt);

    public static Task RunEveryCaseAsync(int usualCases, Action<Mutator> attempt) =>
        RunEveryCaseAsync(usualCases, AsTask(attempt));

    /// <summary>With the cause from the log, since the page does not tell it.</summary>
    public static void AssertNoFault(this Site site, Reply reply)
    {
        var isSendersFault = reply.Body.Contains("<faultcode>") && !reply.Body.Contains("<faultcode>soap:Server");
        if (reply.Status >= 500 && !isSendersFault)
        {
            var cause = site.Log.Split('\n').LastOrDefault(line => line.Contains("\"@x\"")) ?? "";
            Assert.Fail($"{reply.Status} {cause[(cause.IndexOf("\"@x\"", StringComparison.Ordinal) + 1)..]}");
        }
    }

    /// <summary>Goes on after a failure, and reports the first case of each kind.</summary>
    private static async Task RunSeedsAsync(double cases, Func<Mutator, Task> attempt)
    {
        Dictionary<string, string> finds = [];
        for (var seed = 1; seed <= Math.Ceiling(cases); seed++)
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

    private static Func<Mutator, Task> AsTask(Action<Mutator> attempt) =>
        mutator =>
        {
            attempt(mutator);
            return Task.CompletedTask;
        };
}
