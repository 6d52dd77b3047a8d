namespace NyaWeb.E2E.Support;

/// <summary>The base of tests that share a <see cref="Setup"/>. Each is blamed for the faults that it caused.</summary>
public abstract class BrowserTest(Setup setup) : IAsyncLifetime
{
    internal Setup Setup => setup;

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => setup.EndTestAsync();
}
