using NetVips;

namespace ChatWeb.Tests.Messages;

public class EmojiTests : SiteTest
{
    [Fact]
    public async Task The_picker_pages_through_all_emoji_and_finds_them_by_any_name()
    {
        List<string> all = [];
        for (var next = "/emoji/picker"; next is not null;)
        {
            var page = (await AsAda.Get(next)).Is(200);
            all.AddRange(page.Texts("button"));
            next = page.Attribute(".further", "hx-get");
        }

        Assert.InRange(all.Distinct().Count(), 1890, 2000);
        foreach (var (input, first) in new[] { ("tada", "🎉"), (":Thumbsup:", "👍"), ("popper", "🎉"), ("cat", "🐱"), ("hot dog", "🌭"), ("🎉", "🎉") })
            Assert.Equal(first, (await AsAda.Get($"/emoji/picker?find={Uri.EscapeDataString(input)}")).Texts("button")[0]);
        (await AsAda.Get("/emoji/picker?find=qqq")).Is(200, "No emoji has that name");
    }

    [Fact]
    public async Task A_skin_tone_and_the_recent_emoji_are_each_persons_own()
    {
        var path = $"/chats/{General}/messages/{(await SendMessage("hello")).Id}/reactions";

        (await AsAda.Post("/emoji/picker?handler=tone", ("tone", 5))).Is(200);
        (await AsAda.Post(path, ("find", "wave"))).Is(303);
        (await AsAda.Post("/emoji/picker", ("emoji", "🦊"))).Is(200);

        Assert.Equal(["🦊", "👋🏾", "👍🏾"], (await AsAda.Get("/emoji/picker")).Texts("button")[..3]);
        Assert.Equal("👍", (await AsGael.Get("/emoji/picker")).Texts("button")[0]);
        Assert.Equal("👋🏾", (await AsAda.Get($"/chats/{General}/suggestions?q=:wav")).Attribute("li", "data-text"));
        Assert.Equal(["👋🏾", "Ada"], (await AsGael.Get(path)).Texts("dt, dd"));
        (await AsAda.Post(path, ("find", "qqq"))).Is(400, "No emoji has that name");
    }

    [Fact]
    public async Task A_custom_emoji_shows_where_its_name_already_was_until_it_is_removed()
    {
        var (reacted, written) = (await SendMessage("imported"), await NewChat("Other"));
        await Get<Core.Data.Database>().Run("insert into reactions values (@Id, ':so_benri:', @SenderId, 1)", reacted);
        await Get<MessageSender>().Send(new(written, Ada.Id, @"a :so\_benri: `:so_benri:` :other:", Format: TextFormat.CommonMark));
        async Task<(int, int)> Shown() =>
            ((await AsAda.Get($"/chats/{General}")).Texts(".reaction img").Length,
                (await AsAda.Get($"/chats/{written}")).Texts(".text img").Length);
        Assert.Equal((0, 0), await Shown());

        (await AsGael.PostFile("/emoji?handler=add", Samples.Animation(), ("name", ":So_Benri:"))).Is(303);

        Assert.Equal((1, 1), await Shown());
        var page = await AsAda.Get($"/chats/{General}");
        Assert.Equal(2, Image.NewFromBuffer(await AsAda.Bytes(page.Attribute(".reaction img", "src"))).Get("n-pages"));
        Assert.DoesNotContain("ANIM", (await AsAda.Get(page.Attribute(".reaction source", "srcset"))).Is(200).Text);
        var sent = await AsAda.Upload(General, [], ":so_benri: 🎉");
        Assert.Single(sent.Texts(".large img"));
        (await AsAda.Api("PUT", $"/chats/{General}/messages/{sent.Attribute("article", "data-message-id")}/reactions/:so_benri:")).Is(204);

        (await AsMei.Post("/emoji?handler=remove", ("emoji", "so_benri"))).Is(403, "whoever added");
        (await AsGael.Post("/emoji?handler=remove", ("emoji", "so_benri"))).Is(303);
        Assert.Equal((0, 0), await Shown());
    }

    [Fact]
    public async Task A_name_that_is_first_written_while_its_emoji_is_being_added_shows_it_too()
    {
        var other = await NewChat("Other");
        var message = await SendMessage(":late:");
        Task adding = null;

        await Get<Database>().InTransaction(transaction => ChatClock.WithLock(transaction, General, async _ =>
        {
            adding = Get<Core.Emojis.CustomEmojis>().Add(Gael, "late", Samples.Png());
            await Wait.Until(SomeoneWaitsForALock);
            await SendMessage(":late:", other);
            Assert.Empty((await AsAda.Get($"/chats/{other}")).Texts(".text img"));
        }));
        await adding;

        Assert.Single((await AsAda.Get($"/chats/{other}")).Texts(".text img"));
        (await AsAda.Post($"/chats/{General}/messages/{message.Id}/reactions", ("emoji", ":la\0te:"))).Is(400);
        var guest = await Node.ClientOf(await Node.AddPerson("kim", guest: true));
        Assert.Equal([":late:"], (await guest.Get("/emoji")).Texts("main li bdi"));
    }

    [Fact]
    public async Task An_emoji_needs_a_free_name_and_a_picture()
    {
        Task<TestResponse> Add(string name, byte[] bytes = null) =>
            AsAda.PostFile("/emoji?handler=add", bytes ?? Samples.Png(), ("name", name));

        (await Add("便利")).Is(303);
        (await Add("便利")).Is(409, "already an emoji");
        (await Add("tada")).Is(409, "is already 🎉");
        (await Add("a\"b")).Is(400, "letters, digits");
        (await Add("text", "hello"u8.ToArray())).Is(400, "not a JPEG").Is(400, "value=\"text\"");
    }

    [Theory]
    [InlineData("🎉", true)]
    [InlineData(":tada: 👨‍👩‍👧 👍🏾 🇯🇵 ❤ 1️⃣", true)]
    [InlineData("🎉🎉🎉🎉🎉🎉🎉", false)]
    [InlineData("yes 🎉", false)]
    [InlineData("1", false)]
    [InlineData("`🎉`", false)]
    [InlineData(":unknown:", false)]
    public void A_message_of_only_a_few_emoji_is_large(string content, bool isLarge) =>
        Assert.Equal(isLarge, new MessageText(content, TextFormat.Chat).IsFewEmoji([]));
}
