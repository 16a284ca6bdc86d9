using System.Security.Cryptography;
using System.Text;
using Xunit.Sdk;
using Xunit.v3;

namespace ChatWeb.Harness;

/// <summary>Runs classes and their tests in the order that CHATWEB_TEST_SEED gives, which exposes a test that depends on another.</summary>
public sealed class ShuffledOrder : ITestCollectionOrderer, ITestMethodOrderer
{
    private static readonly string Seed = Environment.GetEnvironmentVariable("CHATWEB_TEST_SEED");

    public IReadOnlyCollection<T> OrderTestCollections<T>(IReadOnlyCollection<T> testCollections) where T : ITestCollection =>
        [.. testCollections.OrderBy(collection => Position(collection.TestCollectionDisplayName.Split(" (")[0]))];

    public IReadOnlyCollection<T> OrderTestMethods<T>(IReadOnlyCollection<T> testMethods) where T : ITestMethod =>
        [.. testMethods.OrderBy(method => Position(method.MethodName))];

    private static long Position(string name) => BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes($"{Seed} {name}")));
}
