using ChatWeb.Core.Ldap;
using ChatWeb.Core.Teams;

namespace ChatWeb.Tests.Ldap;

public class LdapSyncTests : LdapTest
{
    [Fact]
    public async Task A_leaver_is_signed_out_and_someone_on_a_later_page_of_the_directory_stays()
    {
        var node = await StartLdapNode();
        await Slapd.Change(Numbered(1, (2 * LdapSearch.PageSize) + 1).Select(uid => Slapd.Person(uid)));
        var (kim, last) = (await SignIn(node, "kim"), await SignIn(node, "m1001"));
        await Slapd.Change(Slapd.Removal(Slapd.Dn("kim")), Slapd.Replacement(Slapd.Dn("m1001"), "displayName", "Zoë Last"));

        Assert.Contains("Deactivate @kim", await Command(["ldap", "sync", "--dry-run", .. Slapd.Settings]).Success());
        (await kim.Get("/")).Is(200);
        Assert.Contains("directory: 1,001.", await Command(["ldap", "sync", .. Slapd.Settings]).Success());

        await Wait.Until(async () => (await kim.Get("/")).Status == 302);
        await Wait.Until(async () => (await last.Get("/")).Is(200).Texts("#me").Single().Contains("Zoë Last"));
        (await AsAda.Get("/admin/record")).Is(200, "The LDAP sync deactivated");
        Assert.Empty((await Sync(node)).Changes);
    }

    [Fact]
    public async Task Someone_who_comes_back_is_reactivated_unless_an_admin_deactivated_them()
    {
        var node = await StartLdapNode("--Ldap:Filter=(&(objectClass=person)(!(title=gone)))");
        await Slapd.Change(Slapd.Person("bo"));
        await Task.WhenAll(SignIn(node, "kim"), SignIn(node, "bo"));
        await Get<Deactivation>().Set(Ada, (await Get<People>().Get("bo")).Id, deactivated: true);
        await Slapd.Change(Slapd.Replacement(Slapd.Dn("kim"), "title", "gone"));
        await Sync(node);

        await Slapd.Change(Slapd.Replacement(Slapd.Dn("kim"), "title", "back"));

        Assert.Equal(["Reactivate @kim"], (await Sync(node)).Changes.Select(change => change.Description.English));
        (await Try(node, "bo")).Is(403, "deactivated");
    }

    [Fact]
    public async Task Groups_give_the_admins_and_teams_at_sign_in_and_take_them_at_the_next_sync()
    {
        var node = await StartLdapNode("--Ldap:AdminGroup=root admins", $"--Ldap:TeamGroups=cn=On Call,{Slapd.BaseDn};unix");
        await Slapd.Change(
            Slapd.Group("Root Admins", "kim"), Slapd.Group("On Call", "kim", "bo"),
            Slapd.Entry($"cn=unix,{Slapd.BaseDn}", "objectClass: posixGroup", "cn: unix", "gidNumber: 7", "memberUid: kim"));
        await Get<TeamEditor>().Replace(Ada, "on-call", [Gael]);
        var kim = await SignIn(node, "kim");
        (await kim.Get("/admin/people")).Is(200);
        Assert.Equal(["on-call gael kim", "unix kim"], await Teams());

        await Slapd.Change(((string[])["Root Admins", "On Call"])
            .Select(cn => Slapd.Replacement($"cn={cn},{Slapd.BaseDn}", "member", Slapd.Dn("bo"))));
        await Sync(node);

        (await kim.Get("/admin/people")).Is(403);
        Assert.Equal(["on-call gael", "unix kim"], await Teams());
    }

    [Fact]
    public async Task A_group_that_is_missing_changes_no_role_or_team_and_is_told()
    {
        var node = await StartLdapNode($"--Ldap:AdminGroup=cn=staff,{Slapd.BaseDn}", "--Ldap:TeamGroups=staff");
        await Slapd.Change(Slapd.Group("staff", "kim"));
        var kim = await SignIn(node, "kim");

        await Slapd.Change(Slapd.Removal($"cn=staff,{Slapd.BaseDn}"));

        Assert.Empty((await Sync(node)).Changes);
        (await kim.Get("/admin/people")).Is(200, "found no group");
    }

    [Fact]
    public async Task A_sync_that_would_deactivate_a_large_share_stops_and_tells_the_admins_once()
    {
        await using var mail = await MailServer.Start();
        var (node, address) = (await StartLdapNode(mail.Setting, "--Ldap:TeamGroups=typo"), await GiveEmail(Ada));
        await Sync(node);
        Assert.Contains("typo", (await mail.Receives(address)).Text);
        await Slapd.Change(Numbered(1, 5).Select(uid => Slapd.Person(uid)));
        foreach (var uid in Numbered(1, 5))
            await SignIn(node, uid);
        await Slapd.Change(Numbered(1, 3).Select(uid => Slapd.Removal(Slapd.Dn(uid))));

        foreach (var _ in (int[])[1, 2])
            (await AsAda.At(node.Url).Post("/admin/site?handler=sync")).Is(200, "These changes were not made");

        Assert.Contains("would deactivate 3 people", (await mail.Receives(address, 2)).Text);
        Assert.Single((await AsAda.Get("/admin/record")).Texts(".audit-log li"), entry => entry.Contains("would deactivate"));
        Assert.Equal(0, await Deactivated());
        await Command(["ldap", "sync", "--force", .. Slapd.Settings]).Success();
        Assert.Equal(3, await Deactivated());
        Assert.Empty((await AsAda.Get("/admin/people")).Texts(".admin-notice"));
    }

    [Fact]
    public async Task A_sync_that_finds_nobody_or_no_directory_deactivates_nobody_even_if_forced()
    {
        var node = await StartLdapNode();
        await SignIn(node, "kim");

        var (code, output) = await Command(["ldap", "sync", "--force", .. Slapd.Settings, "--Ldap:Filter=(uid=none)"]).Exit();
        Assert.Equal((1, true), (code, output.Contains("found nobody")));
        await Slapd.Stop();
        await Sync(node);

        (await AsAda.Get("/admin/people")).Is(200, "cannot be reached");
        Assert.Equal(0, await Deactivated());
    }

    [Fact]
    public async Task The_last_admin_stays_and_that_is_told()
    {
        var node = await StartLdapNode();
        await Slapd.Change(Slapd.Person("boss", email: await GiveEmail(Ada)));
        await SignIn(node, "boss");
        await Slapd.Change(Slapd.Removal(Slapd.Dn("boss")));

        Assert.Empty((await Sync(node)).Changes);

        (await AsAda.Get("/admin/people")).Is(200, "The last admin has left");
    }

    [Fact]
    public async Task One_node_syncs_each_hour()
    {
        Node[] nodes = [Node, await StartLdapNode(), await StartLdapNode()];
        async Task<int> Turns() => (await Task.WhenAll(nodes.Select(node => node.Get<LdapSync>().RunIfDue()))).Count(ran => ran);

        foreach (var (minutesAgo, turns) in new[] { (61, 1), (50, 0), (-600, 1) })
        {
            await Get<Database>().Run("update ldap_sync set started_at = now() - make_interval(mins => @minutesAgo)", new { minutesAgo });
            Assert.Equal(turns, await Turns());
        }
    }

    private async Task<IEnumerable<string>> Teams() => (await Get<TeamDirectory>().All(Ada))
        .Select(team => $"{team.Name} {string.Join(' ', team.Members.Select(person => person.Username))}");

    private Task<int> Deactivated() => Get<Database>().Find<int>("select count(*)::int from people where is_deactivated");
}
