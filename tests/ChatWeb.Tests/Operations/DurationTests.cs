using ChatWeb.Core.Time;

namespace ChatWeb.Tests.Operations;

public class DurationTests
{
    [Theory]
    [InlineData("90s", "1m30s")]
    [InlineData(" 5M ", "5m")]
    [InlineData("00:01:30", "1m30s")]
    [InlineData("1h 30m", "1h30m")]
    [InlineData("1.5s", "1s500ms")]
    [InlineData("7.00:00:00", "7d")]
    [InlineData("0", "0s")]
    public void A_duration_is_read_as_an_operator_writes_it(string input, string written)
    {
        var duration = Duration.Parse("It", input);

        Assert.Equal((written, duration), (Duration.Write(duration), Duration.Parse("It", written)));
    }

    [Theory]
    [InlineData("30")]
    [InlineData("-5s")]
    [InlineData("8d")]
    [InlineData("5 months")]
    [InlineData("99999999999999999999d")]
    public void Anything_else_is_refused_with_the_forms(string input) =>
        Assert.Contains("90s, 5m", Assert.Throws<Refusal>(() => Duration.Parse("It", input)).Message);
}
