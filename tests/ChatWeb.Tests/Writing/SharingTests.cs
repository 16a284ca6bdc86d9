using ChatWeb.Core.Erasure;

namespace ChatWeb.Tests.Writing;

public class SharingTests : SiteTest
{
    private const string Quote = ".shared-text";

    [Fact]
    public async Task A_shared_message_follows_its_edit_and_its_deletion_in_a_cached_page()
    {
        var source = await SendMessage("ship on **Friday**", await NewChat("Release"), Gael);
        (await Share(source, ("content", "See this"))).Is(303);
        var page = await Page();
        Assert.Equal(["See this", "in Release", "ship on Friday"], page.Texts($".text, {Quote}, .shared small:has(bdi)"));

        await Edit(source, "ship on Monday");
        Assert.Equal(["ship on Monday"], (await Page()).Texts(Quote));

        await Delete(source);
        Assert.Equal(["This message was deleted."], (await Page()).Texts(".shared"));
    }

    [Theory]
    [InlineData(false, "Erased person", "my plan")]
    [InlineData(true, "This message was deleted.", "")]
    public async Task A_shared_message_follows_the_erasure_of_a_writer_who_is_not_in_the_chat(bool withMessages, string shown, string text)
    {
        var elsewhere = await Get<ChatCreator>().CreateGroup(Mei, ChatKind.Open, "Ideas", [Ada]);
        await Share(await SendMessage("my plan", elsewhere, Mei));
        (await Page()).Is(200, "Mei");

        await Get<PersonEraser>().Erase(Ada, Mei.Id, withMessages);

        var page = (await Page()).Is(200, shown);
        Assert.Equal(text, string.Concat(page.Texts(Quote)));
        Assert.DoesNotContain("Mei", page.Text);
    }

    [Fact]
    public async Task A_private_message_is_shared_only_after_a_warning_and_does_not_name_its_chat()
    {
        var source = await SendMessage("salaries", await NewChat("Board", ChatKind.Private));

        (await Share(source, ("content", "my comment"))).Is(409, "in a private chat").Is(409, "my comment");
        Assert.Empty(await Stored());

        await Share(source, ("warned", true));
        Assert.Equal(["salaries"], (await Page()).Texts(Quote));
        Assert.DoesNotContain("Board", (await Page()).Text);
        Assert.Equal("Shared a message", (await Row(Gael)).Last.Line.Single().Text);
    }

    [Fact]
    public async Task The_writer_of_a_private_message_that_another_has_shared_is_asked_before_an_edit()
    {
        var source = await SendMessage("90k", await NewChat("Board", ChatKind.Private), Gael);
        await Share(source, ("warned", true));

        var edit = await AsGael.Post($"/chats/{source.ChatId}/messages/{source.Id}/edit", ("content", "95k"), ("interactive", 1));

        edit.Is(428, "will see your edit");
        Assert.Equal(["90k"], (await Page()).Texts(Quote));
    }

    [Fact]
    public async Task Sharing_an_open_groups_message_with_its_outside_guests_needs_a_warning()
    {
        await Get<Members>().Add(Ada, General, [await Node.AddPerson("guest", guest: true)]);

        (await Share(await SendMessage("internal", await NewChat("Staff")))).Is(409, "has guests");
    }

    [Fact]
    public async Task A_link_to_a_message_shows_it_until_it_is_edited_away()
    {
        var source = await SendMessage("ship it", await NewChat("Release"));

        Assert.Equal(["ship it"], (await Compose(AsGael, $"see {LinkTo(source)}")).Texts(Quote));

        await Edit(await LastMessage(), "never mind");
        Assert.Empty((await Page()).Texts(".shared"));

        var link = $"{Node.Url}/chats/{source.ChatId}?around={source.Created}#m{source.Id}";
        await AsGael.Post($"/chats/{General}/messages/{(await LastMessage()).Id}/edit", ("content", link), ("interactive", 1));
        Assert.Equal(["ship it"], (await Page()).Texts(Quote));
    }

    [Fact]
    public async Task A_link_to_a_private_message_is_quoted_only_once_its_writer_says_so()
    {
        var source = await SendMessage("salaries", await NewChat("Board", ChatKind.Private));

        var sent = await Compose(AsAda, LinkTo(source));
        Assert.DoesNotContain("salaries", sent.Text + (await Page()).Text);

        await AsAda.Post(sent.Attribute(".unquoted", "action"));
        Assert.Equal(["salaries"], (await Page()).Texts(Quote));
    }

    [Fact]
    public async Task A_link_to_what_its_writer_cannot_read_shows_nothing_and_tells_nothing()
    {
        var source = await SendMessage("salaries", await Get<ChatCreator>().CreateGroup(Mei, ChatKind.Private, "Board", []), Mei);

        var sent = await Compose(AsAda, $"{LinkTo(source)} {LinkTo(source with { ChatId = General })}");
        await AsAda.Post($"/chats/{General}/messages/{(await LastMessage()).Id}/quote");

        Assert.Empty(sent.Texts(".aside"));
        Assert.Empty((await Page()).Texts(".shared"));
    }

    [Fact]
    public async Task A_quote_is_hidden_once_its_group_is_private()
    {
        var source = await SendMessage("ship it", await NewChat("Release"));
        await Compose(AsAda, LinkTo(source));
        await Page();

        await Get<GroupSettings>().MakePrivate(Ada, source.ChatId);

        Assert.Equal(["This message is now in a private group."], (await Page()).Texts(".shared"));
        Assert.DoesNotContain("ship it", (await AsGael.Api("GET", $"/chats/{General}")).Text);
    }

    [Fact]
    public async Task Edits_in_two_chats_that_quote_each_other_all_arrive()
    {
        var other = await NewChat("Other");
        var (here, there) = (await SendMessage("here"), await SendMessage("there", other));
        await Compose(AsAda, LinkTo(there));
        await Compose(AsAda, LinkTo(here), other);

        await Task.WhenAll(Edit(here, "here again"), Edit(there, "there again"));

        Assert.Equal(["there again"], (await Page()).Texts(Quote));
        Assert.Equal(["here again"], (await AsGael.Get($"/chats/{other}/messages")).Texts(Quote));
    }

    [Theory]
    [InlineData("/chats/1/messages/2", true)]
    [InlineData("/search?q=plan", true)]
    [InlineData("/chats/1/messages/2/file", false)]
    [InlineData(".example/chats/1", false)]
    public void Only_a_link_to_a_page_of_this_site_opens_in_the_page(string rest, bool opensInPage)
    {
        var html = new MessageText($"https://chat.example/team{rest}", TextFormat.Composer)
            .Html([], new("/team", "https://chat.example/team", ""));

        Assert.Equal(opensInPage ? null : "_blank", TestResponse.Of(html).Attribute("a", "target"));
        Assert.EndsWith($"/team{rest}", TestResponse.Of(html).Attribute("a", "href"));
    }

    private string LinkTo(Message message) => $"{Node.Url}/chats/{message.ChatId}/messages/{message.Id}";

    private Task<TestResponse> Page() => AsGael.Get($"/chats/{General}/messages");

    private Task<TestResponse> Share(Message source, params (string, object)[] fields) =>
        AsAda.Post($"/chats/{source.ChatId}/messages/{source.Id}/share", [("to", General), .. fields]);
}
