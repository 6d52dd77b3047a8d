using NyaWeb.Settings;
using StackExchange.Redis;

namespace NyaWeb.Storage;

/// <summary>
/// The connection to Redis. The client reconnects by itself once it exists, but cannot be made at all while
/// Sentinel is down or knows no primary, so that is tried again here.
/// </summary>
internal sealed class RedisConnection(ConfigurationOptions options) : IDisposable
{
    public const string Setting = "Storage:Redis";

    private readonly Lock _lock = new();
    private Task<ConnectionMultiplexer>? _connecting;

    /// <summary>The client looks for overdue calls only once a second, so it would take up to a second longer.</summary>
    private TimeSpan Timeout => TimeSpan.FromMilliseconds(options.AsyncTimeout);

    /// <summary>Requests fail at once while Redis is away, rather than queue up.</summary>
    public static ConfigurationOptions OptionsFrom(string connectionString)
    {
        try
        {
            var options = ConfigurationOptions.Parse(
                $"connectTimeout=1000,syncTimeout=1000,asyncTimeout=1000,{connectionString}"
            );
            options.AbortOnConnectFail = false;
            options.BacklogPolicy = BacklogPolicy.FailFast;
            options.ReconnectRetryPolicy = new LinearRetry(500);
            options.IncludeDetailInExceptions = false;
            var namesAHost = options.EndPoints.Count > 0 && !connectionString.Contains("://");
            return namesAHost ? options : throw new ArgumentException("No host.");
        }
        catch (ArgumentException)
        {
            // The value is left out: it may hold a password.
            throw new SettingException(
                Setting,
                "must be a connection string such as redis.example.se:6379,password=PASSWORD."
            );
        }
    }

    /// <summary>Waits for the first attempt to connect, however it ends. A call would give up sooner.</summary>
    public async Task OpenAsync() => await ((Task)Connecting()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async Task<T> CallAsync<T>(Func<IDatabase, Task<T>> call)
    {
        async Task<T> ConnectAndCallAsync() => await call((await Connecting()).GetDatabase());

        try
        {
            return await ConnectAndCallAsync().WaitAsync(Timeout);
        }
        catch (TimeoutException e)
        {
            throw new StoreUnavailableException(new TimeoutException("Redis did not answer in time.", e));
        }
        catch (Exception e) when (e is RedisException or RedisCommandException or ObjectDisposedException)
        {
            throw new StoreUnavailableException(e);
        }
    }

    /// <summary>For data protection, which cannot await.</summary>
    public IDatabase Database() => CallAsync(Task.FromResult).GetAwaiter().GetResult();

    public void Dispose()
    {
        if (_connecting is { IsCompletedSuccessfully: true })
        {
            _connecting.Result.Dispose();
        }
    }

    private Task<ConnectionMultiplexer> Connecting()
    {
        lock (_lock)
        {
            if (_connecting is null || _connecting.IsFaulted)
            {
                _connecting = Task.Run(() => ConnectionMultiplexer.ConnectAsync(options.Clone()));
            }

            return _connecting;
        }
    }
}
