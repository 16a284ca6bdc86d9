using System.Reflection;
using Xunit.v3;

namespace ChatWeb.Harness;

/// <summary>
/// Adds each failure to a file that scripts/test checks. dotnet test drops a result whose message holds a control character, and then
/// reports success.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly)]
internal sealed class FailureLogAttribute : BeforeAfterTestAttribute
{
    private static readonly Lock Writing = new();

    public override void After(MethodInfo methodUnderTest, IXunitTest test)
    {
        if (Environment.GetEnvironmentVariable("CHATWEB_FAILURE_LOG") is not { } path
            || TestContext.Current.TestState is not { Result: TestResult.Failed } state)
        {
            return;
        }
        lock (Writing)
            File.AppendAllLines(path, [$"{test.TestDisplayName}: {state.ExceptionMessages[0]}"]);
    }
}
