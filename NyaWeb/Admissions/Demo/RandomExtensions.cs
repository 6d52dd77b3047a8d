namespace NyaWeb.Admissions.Demo;

internal static class RandomExtensions
{
    public static T Pick<T>(this Random random, T[] items) => items[random.Next(items.Length)];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;

    /// <summary>A position among the weights, each as likely as its weight. The first weight must not be 0.</summary>
    public static int Weighted(this Random random, ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        foreach (var weight in weights)
        {
            sum += weight;
        }

        var left = random.NextDouble() * sum;
        for (var i = weights.Length - 1; i > 0; i--)
        {
            left -= weights[i];
            if (left < 0)
            {
                return i;
            }
        }

        return 0;
    }
}
