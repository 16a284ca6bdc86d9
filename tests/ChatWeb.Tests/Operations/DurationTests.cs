using ChatWeb.Hosting;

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
    [InlineData("30", null)]
    [InlineData("-5s", null)]
    [InlineData("8d", null)]
    [InlineData("5 months", null)]
    [InlineData("99999999999999999999d", null)]
    public void A_duration_is_read_as_an_operator_writes_it(string typed, string? written)
    {
        if (written is null)
            Assert.Contains("90s, 5m", Assert.Throws<Refusal>(() => Duration.Parse("It", typed)).Message);
        else
            Assert.Equal((written, Duration.Parse("It", written)), (Duration.Write(Duration.Parse("It", typed)), Duration.Parse("It", typed)));
    }
}
