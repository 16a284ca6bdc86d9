using ChatWeb.Hosting;

namespace ChatWeb.Tests.Auth;

public class OidcSettingsTests
{
    [Theory]
    [InlineData("https://id.example/realms/team", true)]
    [InlineData("http://localhost:9000", true)]
    [InlineData("http://127.0.0.1:9000", true)]
    [InlineData("http://[::1]:9000", true)]
    [InlineData("http://id.example", false)]
    [InlineData("http://localhost.id.example", false)]
    [InlineData("http://localhost@id.example", false)]
    [InlineData("http://10.0.0.5", false)]
    [InlineData("file:///etc", false)]
    [InlineData("id.example", false)]
    public void Plain_http_is_taken_only_for_localhost(string authority, bool isTaken) =>
        Assert.Equal(isTaken, OidcSettings.IsSafe(authority));
}
