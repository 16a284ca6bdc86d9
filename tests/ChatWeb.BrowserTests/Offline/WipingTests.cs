using ChatWeb.Core.Backup;

namespace ChatWeb.BrowserTests.Offline;

/// <summary>What must leave the browser, and when.</summary>
public class WipingTests : BrowserTest
{
    [Fact]
    public async Task After_sign_out_neither_storage_nor_the_back_button_nor_going_offline_shows_a_message()
    {
        await SendMessage("confidential");
        await NewChat("Other");
        var ada = await Open(Ada);
        var second = await NewTab(ada.Browser);
        await ada.Composer.FillAsync("a confidential draft");
        await ada.SwitchTo("Other");
        await ada.IsReadyForOffline();

        await ada.Button("Sign out").ClickAsync();

        await Expect(ada.Button("Sign in")).ToBeVisibleAsync();
        await Expect(second.Button("Sign in")).ToBeVisibleAsync();
        await ada.HasNotStored("confidential");
        await ada.Page.GoBackAsync();
        await Expect(ada.Button("Sign in")).ToBeVisibleAsync();
        Assert.DoesNotContain("confidential", await ada.Page.ContentAsync());
        using var offline = Network.Inject(FaultKind.Cut);
        await Assert.ThrowsAsync<PlaywrightException>(() => NewTab(ada.Browser));
    }

    [Theory]
    [InlineData("ada", "my draft")]
    [InlineData("gael", "")]
    public async Task An_expired_sign_in_wipes_the_chats_and_keeps_unsent_text_for_that_person_only(string next, string draft)
    {
        await SendMessage("confidential");
        var tab = await Open(Ada);
        await tab.HasStored("confidential");
        using (Network.Inject(FaultKind.Cut))
        {
            await tab.Say("unsent");
            await tab.Composer.FillAsync("my draft");
            await Get<Credentials>().SignOutEverywhere(Ada.Id);
        }
        await Expect(tab.Button("Sign in")).ToBeVisibleAsync();
        await tab.HasNotStored("confidential");

        await tab.SignIn(next);

        await Expect(tab.Composer).ToHaveValueAsync(draft);
        await (next == "ada" ? tab.Shows("confidential", "unsent") : tab.HasNotStored("unsent"));
        Assert.Equal(next == "ada" ? ["confidential", "unsent"] : ["confidential"], await Stored());
    }

    [Fact]
    public async Task Another_persons_cookie_wipes_the_chats_and_never_sends_the_first_persons_text()
    {
        await SendMessage("for ada only", await Get<ChatCreator>().GetOrCreateDirect(Ada, []));
        var tab = await Open(Ada);
        await tab.HasStored("for ada only");
        await Wait.Until(() => Network.Count("/inbox") > 0);
        using (Network.Inject(FaultKind.Cut))
        {
            await tab.Say("written by ada");
            await SignIn(tab.Browser, Gael);
        }

        await Expect(tab[".me"]).ToContainTextAsync("Gaël");
        await tab.HasNotStored("for ada only");
        Assert.Empty(await Stored());
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task A_chat_that_one_was_removed_from_is_wiped(bool isOpen, bool isPrivate)
    {
        if (isPrivate)
            await Get<GroupSettings>().MakePrivate(Ada, General);
        await NewChat("Other");
        await SendMessage("confidential");
        var gael = await Open(Gael);
        await gael.HasStored("confidential</p>");
        if (!isOpen)
            await gael.SwitchTo("Other");

        await Get<Members>().Remove(Ada, General, Gael.Id);

        await Expect(gael.ChatTitles).ToHaveTextAsync(["Other"]);
        await (isPrivate ? Expect(gael.Messages).ToHaveCountAsync(0) : Expect(gael.Button("Join")).ToBeVisibleAsync());
        await gael.HasNotStored("confidential");
    }

    [Fact]
    public async Task Deleted_text_leaves_the_copy_of_a_chat_that_is_not_open()
    {
        await NewChat("Other");
        var regret = await SendMessage("regrettable");
        var gael = await Open(Gael);
        await gael.SwitchTo("Other");
        await gael.HasStored("regrettable</p>");

        await Delete(regret);

        await gael.HasNotStored("regrettable");
    }

    [Fact]
    public async Task After_a_restore_the_browser_does_not_show_what_it_took_away()
    {
        await SendMessage("kept");
        var ada = await Open(Ada);
        await Get<BackupWriter>().Write(Folder["backup"]);
        await SendMessage("taken away");
        await ada.HasStored("taken away</p>");

        await Get<BackupRestorer>().Restore(Folder["backup"], overwrite: true);

        await Wait.Until(() => Network.Count($"GET /chats/{General}$") > 1);
        await ada.Shows("kept");
        await ada.HasNotStored("taken away");
    }
}
