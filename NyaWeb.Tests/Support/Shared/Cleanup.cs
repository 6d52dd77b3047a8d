namespace NyaWeb.Tests.Support;

internal static class Cleanup
{
    /// <summary>Disposes of all, in order. A server that fails its test on the way out must not leave the others running.</summary>
    public static void All(params IEnumerable<IDisposable?> parts)
    {
        var failures = parts.Select(part => Record.Exception(() => part?.Dispose())).OfType<Exception>().ToList();
        if (failures.Count > 0)
        {
            throw new AggregateException(failures);
        }
    }
}
