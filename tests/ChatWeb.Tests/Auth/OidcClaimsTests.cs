using System.Security.Claims;
using ChatWeb.Auth;
using ChatWeb.Core.Auth;
using ChatWeb.Hosting;

namespace ChatWeb.Tests.Auth;

public class OidcClaimsTests
{
    private const string Google = "https://accounts.google.com";
    private const string Other = "https://id.example";

    [Theory]
    [InlineData(Google, false, "email=kim@team.example email_verified=true", "")]
    [InlineData(Google, true, "email=kim@team.example email_verified=true", "")]
    [InlineData(Google, false, "email=kim@team.example email_verified=true hd=team.example", "kim@team.example")]
    [InlineData(Google, false, "email=kim@team.example email_verified=false hd=team.example", "")]
    [InlineData(Google, false, "email=kim@GMail.com email_verified=true", "kim@gmail.com")]
    [InlineData(Google, false, "email=kim@googlemail.com email_verified=true", "kim@googlemail.com")]
    [InlineData(Google, false, "email=kim@gmail.com.team.example email_verified=true", "")]
    [InlineData(Other, false, "email=kim@team.example email_verified=True", "kim@team.example")]
    [InlineData(Other, false, "email=kim@team.example xms_edov=1", "kim@team.example")]
    [InlineData(Other, false, "email=kim@team.example xms_edov=0", "")]
    [InlineData(Other, false, "email=kim@team.example email=KIM@Team.example xms_edov=TRUE", "kim@team.example")]
    [InlineData(Other, false, "email=kim@team.example email_verified=true xms_edov=false", "")]
    [InlineData(Other, true, "email=kim@team.example email_verified=false", "kim@team.example")]
    [InlineData(Other, true, "email=kim@team.example", "kim@team.example")]
    [InlineData(Other, true, "email=kim@team.example email=lee@team.example", "")]
    [InlineData(Other, true, "email=kim", "")]
    public void An_address_counts_only_if_it_is_sure_to_be_theirs(string issuer, bool trustsEmail, string claims, string expected) =>
        Assert.Equal(expected, Read(issuer, claims, trustsEmail).Email ?? "");

    [Fact]
    public void A_personal_Google_account_is_not_admitted_by_its_company_address()
    {
        var rules = new SsoRules(Google, IsSsoOnly: false, ["team.example"], [], null);

        var refusal = Assert.Throws<Refusal>(() => rules.EnsureAllowed(Read(Google, "email=kim@team.example email_verified=true")));

        Assert.Contains("personal Google account", refusal.Message);
    }

    private static ExternalIdentity Read(string issuer, string claims, bool trustsEmail = false) => new OidcClaims(
        issuer,
        new(new ClaimsIdentity($"sub=1 {claims}".Split(' ').Select(claim => new Claim(claim.Split('=')[0], claim.Split('=')[1])))),
        new OidcSettings("chat", null, "", "groups", new(issuer, false, [], [], null)) { TrustsEmail = trustsEmail })
        .Identity(DateTimeOffset.UtcNow);
}
