using ChatWeb.Core.Localization;
using ChatWeb.Core.Provisioning;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Sharing;
using ChatWeb.Tests.Notifications;
using static ChatWeb.Harness.Localization.Translations;

namespace ChatWeb.Tests.Localization;

public class NotificationLanguageTests : NotifyingTest
{
    [Fact]
    public async Task One_message_is_pushed_to_each_reader_in_their_language()
    {
        await Get<Members>().Join(Mei, General);
        var (gael, mei) = (await Pushes.Subscribe(AsGael), await Pushes.Subscribe(AsMei));
        await Node.ChooseLanguage(Gael, "ar");
        await Node.ChooseLanguage(Mei, "ja");
        await Node.ChooseLanguage(Ada, "de");
        var (direct, source) = (await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael, Mei]), await SendMessage("look"));

        await Get<MessageSender>().Send(await Get<MessageSharing>().Share(new(direct, Ada.Id, ""), General, source.Id, isWarned: true));
        await Node.AdvanceClock(Delay);

        var (arabic, japanese) = (await Pushes.Receives(gael), await Pushes.Receives(mei));
        Assert.Equal((In("ar", Message.OnlyShared), "ar", "rtl"), (arabic.Body, arabic["lang"], arabic["dir"]));
        Assert.Equal((In("ja", Message.OnlyShared), "ja", "ltr"), (japanese.Body, japanese["lang"], japanese["dir"]));
    }

    [Fact]
    public async Task Someone_who_chose_nothing_is_mailed_in_the_language_of_their_browser()
    {
        var address = await GiveEmail(Gael);
        using (var stream = await AsGael.Listen("", ("Accept-Language", "fr-CA")))
            await stream.Until("ready");

        await SendMessage("@gael hello");
        await Node.AdvanceClock(MailDelay);

        var mail = await Mails.Receives(address);
        Assert.Equal("fr", mail.Page.DocumentElement.GetAttribute("lang"));
        Assert.Contains(In("fr", "Stop these mails"), mail.Text);
    }

    [Fact]
    public async Task An_invite_is_in_the_default_of_the_site_and_not_in_the_language_of_its_sender()
    {
        await Node.ChooseLanguage(Ada, "de");
        await Node.SetSiteLanguage(Ada, "ar");

        (await AsAda.Post("/admin/people?handler=mail", ("email", "kim@team.example"))).Is(303);

        var mail = await Mails.Receives("kim@team.example");
        Assert.Equal("rtl", mail.Page.DocumentElement.GetAttribute("dir"));
        Assert.Contains(In("ar", "Create your account"), mail.Text);
        (await new Client(Node.Url).Get(mail.Link(Site, "welcome"))).Is(200, "dir=\"rtl\"");
    }

    [Fact]
    public async Task No_mail_or_push_has_a_word_outside_the_brackets_of_the_pseudo_language()
    {
        await Node.SetSiteLanguage(Ada, Languages.Pseudo.Tag);
        var (browser, ines) = (await Pushes.Subscribe(AsGael), await Node.AddUnclaimed("ines", "ines@team.example"));
        await Task.WhenAll(GiveEmail(Ada), GiveEmail(Gael), GiveEmail(Mei));
        var root = await SendMessage("root", from: Gael);
        await Get<SavedMessages>().Save(Gael.Id, root);
        Func<Task>[] pushing =
        [
            () => SendMessage("@gael one"), () => Reply(root, "two"), () => Task.WhenAll(Numbered(1, 12).Select(text => SendMessage($"@gael {text}"))),
            () => Get<Database>().Run("update saved set remind_at = saved"),
            async () => await Choose(AsGael, "test", ("id", await Get<Database>().Find<long>("select id from devices"))),
        ];
        foreach (var (index, push) in pushing.Index())
        {
            await push();
            await Node.AdvanceClock(TimeSpan.FromSeconds(30));
            await Pushes.Receives(browser, index + 1);
        }

        await AsMei.Post("/settings?handler=email", ("email", "new@team.example"));
        await new Client(Node.Url).Post("/forgot", ("name", "mei"));
        await AsAda.Post("/admin/people?handler=mail", ("email", "kim@team.example"));
        await AsAda.Post("/admin/notifications?handler=test", ("email", "test@team.example"));
        await Get<WelcomeLinks>().Mail(Ada.Id, [ines.Id]);
        await Node.AdvanceClock(MailDelay);
        await Get<AccountEditor>().Change(Ada.Id, Mei.Id, new(Email: "other@team.example"));
        await Node.AdvanceClock(MailDelay);
        foreach (var name in new[] { "gael", "new", "kim", "test", "ines" })
            await Mails.Receives($"{name}@team.example");
        await Mails.Receives("mei@team.example", 2);

        var stray = await StrayWords.For(Node);
        var texts = Pushes.Attempts.SelectMany(push => new[] { push["title"], push.Body })
            .Concat(Mails.Attempts.SelectMany(mail => mail.Text.Split('\n').Append(mail.Subject)));
        Assert.Empty(texts.SelectMany(stray.InText).Concat(Mails.Attempts.SelectMany(mail => stray.InHtml(mail.Html))));
    }
}
