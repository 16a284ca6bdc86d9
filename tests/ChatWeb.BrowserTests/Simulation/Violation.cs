namespace ChatWeb.BrowserTests.Simulation;

/// <summary>A rule that the page has broken.</summary>
internal sealed class Violation(string rule, string detail) : Exception($"{rule}: {detail}")
{
    public string Rule => rule;

    public static void Unless(bool holds, string rule, string detail)
    {
        if (!holds)
            throw new Violation(rule, detail);
    }

    public static void UnlessEqual(IEnumerable<string> expected, IEnumerable<string> actual, string rule)
    {
        var (right, found) = expected.Append("nothing more").Zip(actual.Append("nothing more"))
            .FirstOrDefault(pair => pair.First != pair.Second);
        Unless(right is null, rule, $"expected\n  {right}\nbut found\n  {found}");
    }
}
