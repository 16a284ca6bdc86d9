using ChatWeb.Core.Jobs;
using ChatWeb.Core.Previews;
using NetVips;

namespace ChatWeb.Tests.Messages;

public class PreviewTests() : SiteTest(PushService.Allowed)
{
    [Fact]
    public async Task Previews_are_off_until_an_admin_turns_them_on_and_the_writer_can_remove_one()
    {
        await using var web = await Website.Start();
        await SendMessage($"{web.Url}/plain");
        await Node.WaitForJobs();
        Assert.Empty(web.Requests);

        await TurnOn();
        var message = await SendMessage($"[see]({web.Url}/article), {web.Url}/japanese and `{web.Url}/plain`", from: Gael);
        await Node.WaitForJobs();

        var changes = await AsAda.Get($"/chats/{General}/messages?after={message.Changed}");
        Assert.Equal(["127.0.0.1", "Tides & <b>moons</b>", "Why the sea rises twice a day.", "127.0.0.1", "便利", ""],
            changes.Texts(".link-preview a > *"));
        var picture = changes.Attribute(".link-preview img", "src");
        Assert.Equal(320, Image.NewFromBuffer(await AsAda.Bytes(picture)).Width);

        foreach (var (reader, buttons) in new[] { (AsAda, 0), (AsGael, 2) })
            Assert.Equal(buttons, (await reader.Get($"/chats/{General}", ("User-Agent", "w3m/0.5.3"))).Texts(".link-preview form").Length);
        (await AsAda.Post(picture)).Is(403, "Only its writer");
        (await AsGael.Post(picture)).Is(303);
        await Edit(message, $"{message.Content}!");
        Assert.Equal(["便利"], await Titles());
        (await AsAda.Get(picture)).Is(404);
        await Edit(message, $"{web.Url}/photo.png");
        Assert.Equal(["photo.png"], await Titles());
        await Delete(message);
        Assert.Empty(await Titles());
    }

    [Fact]
    public async Task A_page_that_stalls_delays_no_send_and_its_answer_is_dropped_once_the_link_is_gone()
    {
        await using var web = await Website.Start();
        await TurnOn();
        var message = await SendMessage($"{web.Url}/slow");
        await Wait.Until(() => !web.Requests.IsEmpty);

        await Edit(message, $"{web.Url}/plain");
        await Get<MessageReactions>().React(Gael, General, message.Id, "👍", on: true);
        web.Slow.SetResult();

        Assert.Equal(["Plain"], await Titles());
    }

    [Fact]
    [FreshSite]
    public async Task A_reaction_that_comes_while_the_change_feed_reads_costs_no_preview()
    {
        await using var web = await Website.Start();
        await TurnOn();
        await Node.Stop<Workers.ChangeFeedWorker>();
        var message = await SendMessage($"{web.Url}/plain");
        ChangeHandler react = async (_, _) =>
        {
            await Get<MessageReactions>().React(Gael, General, message.Id, "👍", on: true);
            return 0;
        };

        await new ChangeFeed(Get<Database>(), Get<JobQueue>(), [react, PreviewJobHandler.Queue]).Process();

        Assert.Equal(["Plain"], await Titles());
    }

    [Fact]
    public async Task No_link_redirect_or_picture_reaches_an_address_that_is_not_allowed()
    {
        await using var web = await Website.Start();
        await TurnOn();

        await SendMessage($"{web.ForbiddenUrl}/plain {web.Url}/away {web.Url}/missing");
        await SendMessage($"{web.Url}/sneaky {web.Url.Replace("//", "//user:secret@")}/plain");

        Assert.Equal(["Sneaky"], await Titles());
        Assert.Equal(["127.0.0.1/away", "127.0.0.1/missing", "127.0.0.1/sneaky"], web.Requests.Order());
    }

    [Fact]
    public async Task A_page_that_is_made_to_hold_up_a_parser_gives_its_title_and_an_imported_link_is_not_fetched()
    {
        await using var web = await Website.Start();
        var old = await SendMessage($"{web.Url}/plain");
        await Node.WaitForJobs();
        await Get<Database>().Run("update messages set imported = true, edited = true");
        await TurnOn();

        await Get<MessageReactions>().React(Gael, General, old.Id, "👍", on: true);
        await SendMessage($"{web.Url}/nested {web.Url}/wide");

        Assert.Equal(["Nested", "Wide"], await Titles());
    }

    private async Task TurnOn() => (await AsAda.Post("/admin/site?handler=previews", ("on", true))).Is(303);

    private async Task<string[]> Titles()
    {
        await Node.WaitForJobs();
        return (await AsAda.Get($"/chats/{General}")).Texts(".link-preview b");
    }
}
