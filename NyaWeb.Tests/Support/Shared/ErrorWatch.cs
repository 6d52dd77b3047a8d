using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace NyaWeb.Tests.Support;

/// <summary>
/// Reads a server's log, and fails the test if it has an error or an exception that the test did not expect.
/// A status code alone does not show that: the server may throw after it has sent one.
/// </summary>
internal sealed partial class ErrorWatch
{
    private readonly ConcurrentQueue<string> _errors = new();
    private readonly ConcurrentQueue<string> _expected = new();

    public void Read(string logLine)
    {
        if (ErrorLine().IsMatch(logLine) && !StatusLine().IsMatch(logLine))
        {
            _errors.Enqueue(logLine);
        }
    }

    /// <summary>From now on, an error whose line matches the pattern is part of the test.</summary>
    public void Expect(string pattern) => _expected.Enqueue(pattern);

    /// <summary>For a server that the next test will use too, with expectations of its own.</summary>
    public void EndTest()
    {
        try
        {
            AssertNoneUnexpected();
        }
        finally
        {
            _expected.Clear();
        }
    }

    /// <summary>Each error fails one check, so it is blamed on the test that caused it.</summary>
    public void AssertNoneUnexpected()
    {
        List<string> unexpected = [];
        while (_errors.TryDequeue(out var line))
        {
            if (!_expected.Any(pattern => Regex.IsMatch(line, pattern)))
            {
                unexpected.Add(line);
            }
        }

        Assert.True(unexpected.Count == 0, $"The server logged an unexpected error:\n{string.Join('\n', unexpected)}");
    }

    // As JSON; as Development writes it, with an exception on lines of its own; and the runtime's last words.
    [GeneratedRegex(
        """(?<!\\)"@l":"(Error|Fatal)"|(?<!\\)"@x":|^[0-9:]{8} (ERR|FTL) |^   at |^(\w+\.)+\w*Exception\b|^Unhandled exception"""
    )]
    private static partial Regex ErrorLine();

    // A 5xx is logged twice: with its cause, which a test can expect, and as a request's line that only repeats it.
    [GeneratedRegex(
        """^(?!.*"@x":).*"@mt":"{RequestMethod} {RequestPath} answered |^[0-9:]{8} ERR \S+ \S+ answered 5"""
    )]
    private static partial Regex StatusLine();
}
