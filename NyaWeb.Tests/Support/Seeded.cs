using CsCheck;

namespace NyaWeb.Tests.Support;

/// <summary>CsCheck's own seed fixes only the first case of a run. These fix them all, so that every run tries the same.</summary>
internal static class Seeded
{
    public static Gen<T> OneOf<T>(params T[] items) => Gen.Int[0, items.Length - 1].Select(i => items[i]);

    public static IEnumerable<T> Cases<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 20101207);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }

    /// <summary>A failure is shrunk and printed with the seed that repeats it.</summary>
    public static void Holds<T>(this Gen<T> generator, Action<T> property, int count = 1000)
    {
        for (var i = 1; i <= count; i++)
        {
            var seed = new PCG(1, (ulong)i).ToString();
            try
            {
                property(generator.Generate(PCG.Parse(seed), null, out _));
            }
            catch (Exception)
            {
                generator.Sample(property, seed: seed, iter: 2000);
                throw;
            }
        }
    }
}
