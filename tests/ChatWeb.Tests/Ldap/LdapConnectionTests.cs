using ChatWeb.Core.Ldap;
using ChatWeb.Hosting;
using Microsoft.Extensions.Configuration;

namespace ChatWeb.Tests.Ldap;

public class LdapConnectionTests
{
    private const string StartTls = "--Ldap:StartTls=true";

    [Fact]
    public async Task StartTLS_and_LDAPS_work_with_a_server_that_insists_on_TLS_and_refuses_anonymous_binds()
    {
        await using var slapd = await Slapd.Start("security tls=1\ndisallow bind_anon");
        await slapd.Change(Slapd.Person("kim"));

        foreach (var way in new[] { StartTls, slapd.Ldaps })
        {
            using var client = new LdapClient(Read([.. slapd.Settings, way, slapd.Trusted]));
            var kim = (await client.Search(search => search.WithLogin("kim"))).Single();
            Assert.Equal((true, false), (await client.IsPassword(kim.Dn, Slapd.Password), await client.IsPassword(kim.Dn, "wrong")));
        }
        Assert.Contains("use ldaps:// or Ldap:StartTls", await WhyNot(slapd.Settings));
    }

    [Fact]
    public async Task What_is_set_wrongly_is_named()
    {
        await using var slapd = await Slapd.Start("sizelimit size=1 size.prtotal=1");
        await using var another = await Slapd.Start();
        await slapd.Change(Slapd.Person("kim"), Slapd.Person("bo"));
        (string[] Settings, string Words)[] faults =
        [
            ([StartTls], "not trusted"),
            ([slapd.Ldaps], "not trusted"),
            ([slapd.Ldaps, another.Trusted], "not trusted"),
            (["--Ldap:BindPassword=wrong"], "refused Ldap:BindDn"),
            (["--Ldap:BindPassword="], "no Ldap:BindPassword"),
            (["--Ldap:BaseDn=dc=other"], "does not know Ldap:BaseDn"),
            (["--Ldap:Filter=(uid=kim"], "not a valid filter"),
            (["--Ldap:Filter=(uid=kim)", "--Ldap:IdAttribute=employeeNumber"], "Ldap:IdAttribute"),
            ([], "only some of its people"),
        ];

        foreach (var (settings, words) in faults)
            Assert.Contains(words, await WhyNot([.. slapd.Settings, .. settings]));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task A_server_that_never_answers_is_given_up_on()
    {
        using var silent = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        silent.Start();

        Assert.Contains("in time", await WhyNot([$"--Ldap:Url=ldap://{silent.LocalEndpoint}", "--Ldap:BaseDn=dc=example"]));
    }

    [Theory]
    [InlineData("ldaps://dc.example", "", "LDAPS 636")]
    [InlineData("ldap://dc.example", "", "StartTLS 389")]
    [InlineData("ldap://localhost.dc.example:3268", "", "StartTLS 3268")]
    [InlineData("ldap://127.0.0.1:1389", "", "plain 1389")]
    [InlineData("ldap://[::1]", "false", "plain 389")]
    [InlineData("ldap://dc.example", "false", "Unencrypted")]
    [InlineData("ldap://localhost@dc.example", "false", "Incomplete")]
    [InlineData("dc.example", "", "Incomplete")]
    public void Plain_LDAP_is_taken_only_for_loopback(string url, string startTls, string expected)
    {
        var settings = Read([$"--Ldap:Url={url}", "--Ldap:BaseDn=dc=example", $"--Ldap:StartTls={startTls}"]);

        var way = settings.UsesLdaps ? "LDAPS" : settings.UsesStartTls ? "StartTLS" : "plain";
        Assert.Equal(expected, settings.Problem?.Cause.Code ?? $"{way} {settings.Port}");
    }

    [Theory]
    [InlineData("Site Reliability", "site-reliability", "Site Reliability")]
    [InlineData(@"CN=Sales\, Éast,OU=Groups,DC=example", "sales-east", @"CN=Sales\, Éast,OU=Groups,DC=example")]
    [InlineData("OnCall: cn=当番,dc=example", "oncall", "cn=当番,dc=example")]
    public void A_team_is_named_after_its_group_or_as_the_setting_says(string text, string team, string group) =>
        Assert.Equal(new(team, group), TeamGroup.Parse(text));

    private static LdapSettings Read(string[] settings) => LdapSetting.Read(new ConfigurationBuilder().AddCommandLine(settings).Build());

    private static async Task<string> WhyNot(string[] settings)
    {
        using var client = new LdapClient(Read(settings));
        return (await Assert.ThrowsAsync<Refusal>(() => client.Search(search => search.Everyone()))).Message;
    }
}
