namespace NyaWeb.Pages.Shared;

/// <param name="Last">Null when the pages have not been counted.</param>
internal sealed record Pager(int Current, int? Last, Func<int, string> LinkTo)
{
    public bool HasNext => Last is null || Current < Last;

    /// <summary>The first, the last and those near the current one.</summary>
    public IReadOnlyList<int> Shown()
    {
        var last = Last ?? Current + 1;
        int[] wanted = [1, .. Enumerable.Range(Current - 2, 5), last];
        return [.. wanted.Where(number => number >= 1 && number <= last).Distinct().Order()];
    }
}
