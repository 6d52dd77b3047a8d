namespace NyaWeb.Admissions.Demo;

internal static class RandomExtensions
{
    public static T Pick<T>(this Random random, T[] items) => items[random.Next(items.Length)];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    /// <summary>A number below <paramref name="count"/>, each as likely as its weight.</summary>
    public static int Weighted(this Random random, int count, Func<int, double> weightOf)
    {
        var left = random.NextDouble() * Enumerable.Range(0, count).Sum(weightOf);
        for (var i = 0; i < count - 1; i++)
        {
            left -= weightOf(i);
            if (left < 0)
            {
                return i;
            }
        }

        return count - 1;
    }
}
