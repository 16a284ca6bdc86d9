using ChatWeb.Core.Ldap;
using ChatWeb.Core.Teams;

namespace ChatWeb.Tests.Ldap;

[Trait("Category", "Extras")]
public class ActiveDirectoryTests : SiteTest
{
    [Fact]
    public async Task With_the_default_settings_people_sign_in_get_their_nested_groups_and_go_when_they_are_disabled_or_expire()
    {
        Assert.SkipUnless(Environment.IsPrivilegedProcess, "Samba listens only on ports that need root.");
        await using var samba = await Samba.Start();
        foreach (var name in (string[])["kim", "bo", "lee"])
        {
            await samba.Tool(
                "user", "create", name, Samba.Password, $"--given-name={name}", "--surname=Müller", $"--mail-address={name}@mail.example");
        }
        foreach (var (group, member) in new[] { ("Inner", "kim"), ("Chat Admins", "Inner") })
        {
            await samba.Tool("group", "add", group);
            await samba.Tool("group", "addmembers", group, member);
        }
        string[] settings = [.. samba.Settings, "--Ldap:AdminGroup=Chat Admins", "--Ldap:TeamGroups=CN=Inner,CN=Users,DC=team,DC=example"];
        var (startTls, ldaps) = (await StartNode(settings), await StartNode([.. settings, samba.Ldaps]));

        (Node, string)[] logins = [(startTls, "KIM"), (ldaps, "kim@team.example"), (ldaps, "bo@mail.example"), (startTls, "lee")];
        foreach (var (node, login) in logins)
            (await LdapTest.Try(node, login, Samba.Password)).Is(303);
        (await LdapTest.Try(ldaps, "kim", "")).Is(401);
        (await LdapTest.Try(ldaps, "kim", "wrong")).Is(401);

        Assert.True(await Get<People>().Get("kim") is { Name: "kim Müller", IsAdmin: true });
        Assert.Equal("kim", (await Get<TeamDirectory>().Get(Ada, "inner")).Members.Single().Username);
        await samba.Tool("user", "disable", "bo");
        await samba.Tool("user", "setexpiry", "lee", "--days=0");
        await samba.Tool("user", "rename", "kim", "--samaccountname=kmueller", "--force-new-cn=Moved");
        Assert.Equal(["Deactivate @bo", "Deactivate @lee"], (await ldaps.Get<LdapSync>().Run()).Changes.Select(change => change.Description.English));
    }
}
