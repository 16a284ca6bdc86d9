namespace ChatWeb.BrowserTests.Accounts;

/// <summary>Roles, signing on and erasing, as people meet them.</summary>
public class TrustTests : BrowserTest
{
    [Fact]
    public async Task A_person_is_deactivated_and_let_back_in_from_their_own_page()
    {
        var ada = await Open(Ada, $"/admin/people/{Mei.Id}");

        await ada.Confirm("Deactivate Mei", "Deactivate");
        await Expect(ada[".saved"]).ToContainTextAsync("Deactivated");
        await ada.Page.GotoAsync($"{Network.Url}/admin/people/{Mei.Id}");
        await ada.Button("Reactivate").ClickAsync();

        await Expect(ada[".saved"]).ToHaveTextAsync("Reactivated.");
        Assert.False((await Get<People>().Get("mei")).IsDeactivated);
    }

    [Fact]
    public async Task Without_script_a_person_signs_on_and_lands_on_the_page_that_they_asked_for()
    {
        await using var provider = await IdentityProvider.Start();
        var node = await StartNode([.. provider.Settings, "--Oidc:Name=Acme", "--PathBase=/chat"]);
        await Get<GroupAssignments>().SetForNewcomers(Ada, General, on: true);
        await SendMessage("welcome");

        var kim = await NewTab(await NewBrowser(null, NoScript), $"{node.Url}/chats/{General}");
        await kim.Link("Continue with Acme").ClickAsync();
        await kim.Field("Claims").FillAsync("""{"sub": "1", "name": "Kim"}""");
        await kim.Button("Go on").ClickAsync();

        await kim.Shows("welcome");
    }

    [Fact]
    public async Task Someone_who_signed_in_long_ago_can_back_out_of_confirming_or_go_on_to_link_their_account()
    {
        await using var provider = await IdentityProvider.Start();
        var gael = await NewTab(await NewBrowser(Gael), $"{(await StartNode(provider.Settings)).Url}/settings/security");
        await Node.AgeSignIns();
        await gael.Link("Set up an authenticator app").ClickAsync();
        await gael.Link("Cancel").ClickAsync();

        await gael.Link("Link account").ClickAsync();
        await gael.Field("Password").FillAsync(Node.Password);
        await gael.Button("Sign in").ClickAsync();
        await gael.Link("Link account").ClickAsync();
        await gael.Field("Claims").FillAsync("""{"sub": "1"}""");
        await gael.Button("Go on").ClickAsync();

        await Expect(gael[".saved"]).ToHaveTextAsync("Linked.");
    }

    [Fact]
    public async Task A_managers_changes_reach_an_open_chat_as_system_messages_also_after_a_gap()
    {
        var chat = await Get<ChatCreator>().CreateGroup(Ada, ChatKind.Open, "News", [Gael, Mei], hasManagers: true);
        await SendMessage("first", chat);
        var (ada, gael) = (await Open(Ada, $"/chats/{chat}/details"), await Open(Gael, $"/chats/{chat}"));
        await gael.Composer.FillAsync("half a thought");

        await ada.Button("Manage Mei").ClickAsync();
        await ada.Button("Remove Mei").PressAsync("Enter");
        await Expect(ada.Button("Cancel")).ToBeFocusedAsync();
        await ada.Page.Keyboard.PressAsync("Escape");
        await ada.Confirm("Remove Mei", "Remove");
        await Expect(gael[".event"]).ToContainTextAsync(["Ada removed Mei"]);
        using (Network.Inject(FaultKind.Cut))
            await Get<GroupSettings>().SetReadOnly(Ada, chat, on: true);

        await Expect(gael[".event"]).ToContainTextAsync(["Ada removed Mei", "Ada let only managers write"]);
        await Expect(gael[".closed"]).ToHaveTextAsync("Only managers can write in this group.");
        await Expect(gael.Composer).ToBeHiddenAsync();
        await Expect(gael[".divider.new ~ .event:first-of-type, .row.unread"]).ToHaveCountAsync(0);
        await gael.SwitchTo("General");
        using (Network.Inject(FaultKind.Cut))
        {
            await gael.SwitchTo("News");
            await Expect(gael[".event"]).ToHaveCountAsync(2);
        }
        await Get<GroupSettings>().SetReadOnly(Ada, chat, on: false);
        await Expect(gael.Composer).ToBeVisibleAsync();
        await Expect(gael.Composer).ToHaveValueAsync("half a thought");
    }

    [Fact]
    public async Task Without_script_archiving_asks_first()
    {
        var ada = await Open(Ada, $"/chats/{General}/details", NoScript);

        await ada.Button("Archive").ClickAsync();
        await ada.Button("Cancel").ClickAsync();
        Assert.False((await Get<ChatDirectory>().Get(General)).Archived);
        await ada.Confirm("Archive");

        await Expect(ada[".event"]).ToContainTextAsync("Ada archived this group");
    }

    [Fact]
    public async Task An_erased_persons_name_and_words_leave_the_copies_in_other_browsers_and_their_own()
    {
        var other = await NewChat("Other");
        await Get<Members>().Join(Mei, other);
        await Get<PersonRenamer>().Rename(Mei.Id, "Zqueline");
        await SendMessage("xylophone", other, Mei);
        var (gael, mei) = (await Open(Gael, $"/chats/{other}"), await Open(Mei, $"/chats/{other}"));
        await gael.HasStored("xylophone");
        await mei.HasStored("xylophone");
        await gael.SwitchTo("General");
        var ada = await Open(Ada, $"/admin/people/{Mei.Id}");

        await ada.Confirm("Erase with messages", "Erase");

        await Expect(ada.Heading).ToHaveTextAsync("Erased person");
        await Expect(mei.Button("Sign in")).ToBeVisibleAsync();
        foreach (var tab in new[] { gael, mei })
        {
            await tab.HasNotStored("xylophone");
            await tab.HasNotStored("Zqueline");
        }
    }

    [Fact]
    public async Task An_open_page_follows_a_new_role_and_required_two_factor_authentication_and_keeps_its_draft()
    {
        var gael = await Open(Gael);
        await gael.Composer.FillAsync("half a thought");
        await gael.HasStored("half a thought");

        await Get<Roles>().Set(Ada, Gael.Id, Role.Admin);
        await Expect(gael.Link("Admin")).ToBeVisibleAsync();
        await Node.AgeSignIns();
        await Get<SiteSettings>().RequireTwoFactor(Ada with { HasTwoFactor = true }, on: true);

        await gael.Link("An authenticator app").ClickAsync();
        await gael.Field("Password").FillAsync(Node.Password);
        await gael.Button("Sign in").ClickAsync();
        await gael.Field("Code from the app").FillAsync(await Authenticator.Code(await gael["[name=key]"].InputValueAsync(), 0));
        await gael.Button("Turn on").ClickAsync();
        await gael.Link("I have saved them").ClickAsync();
        await Expect(gael.Composer).ToHaveValueAsync("half a thought");
    }
}
