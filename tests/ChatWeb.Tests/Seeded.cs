using CsCheck;

namespace ChatWeb.Tests;

/// <summary>
/// Checks a property on the same cases in every run. CsCheck's own Sample takes its seed for the first case alone.
/// CHATWEB_PROPERTY_SEED picks other cases.
/// </summary>
internal static class Seeded
{
    private static readonly ulong Seed =
        ulong.TryParse(Environment.GetEnvironmentVariable("CHATWEB_PROPERTY_SEED"), out var seed) ? seed : 1;

    public static IEnumerable<T> Cases<T>(this Gen<T> values, int count)
    {
        var random = new PCG(1, Seed);
        return Enumerable.Range(0, count).Select(index => values.Generate(random, null, out _));
    }

    public static void ForAll<T>(this Gen<T> values, int count, Action<T> check)
    {
        foreach (var value in values.Cases(count))
        {
            if (Record.Exception(() => check(value)) is { } failure)
                Assert.Fail($"With the seed {Seed}, for {Check.Print(value)}\n{failure}");
        }
    }
}
