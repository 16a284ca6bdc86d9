using ChatWeb.Core.Erasure;
using ChatWeb.Core.Provisioning;

namespace ChatWeb.Tests.Ldap;

public class LdapSignInTests : LdapTest
{
    [Fact]
    public async Task An_account_is_known_by_its_entrys_id_whatever_either_is_called()
    {
        var node = await StartLdapNode("--PathBase=/chat");
        var kim = await SignIn(node, "KIM@team.example");
        await kim.Post("/settings?handler=username", ("username", "kimmy"));

        await Slapd.Change(
            $"dn: {Slapd.Dn("kim")}\nchangetype: modrdn\nnewrdn: uid=klee\ndeleteoldrdn: 1\n",
            Slapd.Person("kim", "Another Kim", "kim@team.example"));

        Assert.Equal("kimmy", await Username(await SignIn(node, "klee")));
        Assert.Equal("kimmy", await Username(await SignIn(node, "kimmy")));
        Assert.Equal("kim", await Username(await SignIn(node, "kim")));
        (await AsAda.Get("/admin/people")).Is(200, "merge the old account into the new one");
    }

    [Fact]
    public async Task It_joins_an_existing_or_imported_account_by_its_address_or_link_and_never_by_its_username()
    {
        var node = await StartLdapNode();
        await Node.AddUnclaimed("u123", "kim@team.example");
        var link = (await Get<WelcomeLinks>().Make(Ada.Id, [(await Node.AddUnclaimed("u456")).Id])).Single();
        await Slapd.Change(Slapd.Person("gm", email: await GiveEmail(Gael)), Slapd.Person("ada"), Slapd.Person("bo"));
        var byLink = (await new Client(node.Url).Get($"/welcome/{link.Secret}")).Attribute("a[href*=invite]", "href");

        Assert.Equal("u123", await Username(await SignIn(node, "kim")));
        Assert.Equal("gael", await Username(await SignIn(node, "gm")));
        Assert.Equal("ada-2", await Username(await SignIn(node, "ada")));
        Assert.Equal("u456", await Username(await SignIn(node, "bo", byLink)));
    }

    [Fact]
    public async Task An_empty_password_and_a_username_that_is_a_filter_sign_nobody_in()
    {
        var node = await StartLdapNode();
        await Slapd.Change(Slapd.Entry($"cn=odd,{Slapd.BaseDn}", "objectClass: inetOrgPerson", "cn: odd", "sn: -", "uid: o*(d)\\é",
            $"userPassword: {Slapd.Password}"));

        foreach (var password in (string[])["", "\0", "\0x", " ", "wrong", $"{Slapd.Password}\0x", Slapd.Password[..^2]])
            (await Try(node, "kim", password)).Is(401);
        foreach (var username in (string[])["ki*", "*", "kim)(uid=kim", "x)(|(uid=kim)", "\\6bim", "kim\0x", "", new('k', 5000)])
            (await Try(node, username)).Is(401);

        Assert.Equal(3, (await Get<People>().KnownTo(Ada)).Count);
        (await Try(node, "o*(d)\\é")).Is(303);
    }

    [Fact]
    public async Task Guesses_at_a_directory_password_are_limited()
    {
        var node = await StartLdapNode();
        for (var guess = 0; guess < PasswordVerifier.MaxAttemptsPerUsername; guess++)
            (await Try(node, "kim", "wrong")).Is(401);

        (await Try(node, "kim")).Is(429);
    }

    [Fact]
    public async Task The_settings_give_the_filter_and_the_attributes()
    {
        var node = await StartLdapNode(
            "--Ldap:Filter=employeeType=staff", "--Ldap:UsernameAttribute=initials", "--Ldap:NameAttribute=title");
        await Slapd.Change(Slapd.Replacement(Slapd.Dn("kim"), "initials", "kl"), Slapd.Replacement(Slapd.Dn("kim"), "title", "Dr Lee"));
        (await Try(node, "kl")).Is(401);

        await Slapd.Change(Slapd.Replacement(Slapd.Dn("kim"), "employeeType", "staff"));

        (await Try(node, "kim")).Is(401);
        (await (await SignIn(node, "kl")).Get("/settings")).Is(200, "Dr Lee");
    }

    [Fact]
    public async Task Two_factor_authentication_is_required_and_asked_for_as_with_any_password()
    {
        var node = await StartLdapNode();
        await Get<SiteSettings>().RequireTwoFactor(Ada with { HasTwoFactor = true }, on: true);
        var first = await SignIn(node, "kim");
        (await first.Get("/")).Is(302);
        var app = await Authenticator.SetUp(first);

        var second = await SignIn(node, "kim");

        (await second.Get("/")).Is(302);
        (await second.Post("/sign-in/code", ("code", await app.Next()))).Is(303);
        (await second.Get("/")).Is(200);
    }

    [Fact]
    public async Task Confirming_takes_the_password_of_the_accounts_own_entry_and_of_no_namesake()
    {
        var node = await StartLdapNode();
        await Slapd.Change(Slapd.Person("gael"));
        var kim = await SignIn(node, "kim");
        await Node.AgeSignIns();

        (await AsGael.At(node.Url).Post("/sign-in?again=1", ("password", Slapd.Password))).Is(401);
        (await kim.Post("/sign-in?again=1", ("password", Slapd.Password))).Is(303);

        (await kim.Post("/settings?handler=token", ("label", "Mine"))).Is(200, "New token");
    }

    [Fact]
    public async Task Its_people_cannot_give_themselves_another_password_or_name()
    {
        await using var mail = await MailServer.Start();
        var kim = await SignIn(await StartLdapNode(mail.Setting), "kim");

        (await kim.Post("/settings?handler=password", ("password", Node.Password))).Is(403, "Change it there");
        (await kim.Post("/settings?handler=rename", ("name", "Other"))).Is(403, "Change it there");
        await kim.Post("/forgot", ("name", "kim"));

        Assert.DoesNotContain("/welcome/", (await mail.Receives("kim@team.example")).Text);
    }

    [Fact]
    public async Task Someone_who_was_erased_gets_no_new_account()
    {
        var node = await StartLdapNode();
        await SignIn(node, "kim");

        await Get<PersonEraser>().Erase(Ada, (await Get<People>().Get("kim")).Id, withMessages: false);

        (await Try(node, "kim")).Is(403, "was erased");
    }

    [Fact]
    public async Task A_directory_that_is_down_stops_neither_start_up_nor_those_who_are_signed_in_nor_other_passwords()
    {
        var kim = await SignIn(await StartLdapNode(), "kim");
        await Slapd.Stop();

        var node = await StartLdapNode();

        (await kim.Get($"{node.Url}/")).Is(200, "Kim Lee");
        (await Try(node, "ada", Node.Password)).Is(303);
        (await Try(node, "kim")).Is(424, "cannot be reached");
        await Slapd.Resume();
        (await Try(node, "kim")).Is(303);
    }
}
