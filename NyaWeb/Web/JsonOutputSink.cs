using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace NyaWeb.Web;

/// <summary>
/// JSON lines on standard output. Serilog's console sink makes a system call for every line; this one gathers
/// ordinary lines for a tenth of a second. A warning or worse is written at once, with everything before it.
/// </summary>
internal sealed class JsonOutputSink : ILogEventSink, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(100);

    private readonly StreamWriter _output = new(Console.OpenStandardOutput(), bufferSize: 16 * 1024);
    private readonly CompactJsonFormatter _formatter = new();
    private readonly Timer _timer;
    private bool _isFlushDue;

    public JsonOutputSink() => _timer = new(_ => Flush());

    public void Emit(LogEvent logEvent)
    {
        lock (_output)
        {
            _formatter.Format(logEvent, _output);
            if (logEvent.Level >= LogEventLevel.Warning)
            {
                Flush();
            }
            else if (!_isFlushDue)
            {
                _isFlushDue = _timer.Change(Delay, Timeout.InfiniteTimeSpan);
            }
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        Flush();
    }

    private void Flush()
    {
        lock (_output)
        {
            _isFlushDue = false;
            try
            {
                _output.Flush();
            }
            catch (IOException)
            {
                // A full disk behind standard output must not take the site down, and there is nowhere to report it.
            }
        }
    }
}
