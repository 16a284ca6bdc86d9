using ChatWeb.Core.Erasure;

namespace ChatWeb.Tests.Slack;

public class ImportContentTests : ImportTest
{
    [Fact]
    public async Task A_later_import_brings_back_nothing_of_an_erased_person()
    {
        await Import();
        await Get<PersonEraser>().Erase(Ada, (await Get<People>().Get("bo")).Id, withMessages: true);
        Export[Day] = "[{'ts': '1', 'user': 'U2', 'text': 'mine'}, {'ts': '2', 'user': 'U1', 'text': 'hi <@U2>', 'reactions': [{'name': 'tada', 'users': ['U2']}]}]";

        await Import();

        Assert.Equal(["hi @Erased person"], (await Shown()).Texts(".text, .reaction"));
    }

    [Fact]
    public async Task Slacks_markup_shows_what_Slack_showed()
    {
        (string Slack, string Selector, string Shown)[] cases =
        [
            ("<@U1> <@U2|old> <@U9|gone>", "p", "@Inês @Bo Li @gone"),
            ("<#C1|> <#C9|other> <!here> <!subteam^S1|@ops> <!date^1577836800^{date}|1 Jan>", "p", "#random #other @here @ops 1 Jan"),
            ("<https://example.com/?a=1&amp;b=2|the label>", "a[href='https://example.com/?a=1&b=2']", "the label"),
            ("<https://example.com/?a=1&amp;copy;>", "a", "https://example.com/?a=1&copy;"),
            ("*bold* _slant_ ~strike~", "strong, em, del", "bold|slant|strike"),
            ("&gt; quoted\\nnot quoted", "blockquote", "quoted"),
            ("run ```a &lt; *b*``` now", "p, pre", "run|a < *b*|now"),
            ("&amp;lt; &lt;b&gt;", "p", "&lt; <b>"),
            ("1. snake_case_name 2*3*4 [x](y) **z** a\\\\b", "p", "1. snake_case_name 2*3*4 [x](y) **z** a\\b"),
            ("- dash", "p", "- dash"),
            (":+1::skin-tone-3: :not_an_emoji: `:+1:` 12:30:45", "p", "👍🏼 :not_an_emoji: :+1: 12:30:45"),
            ("n\\u0000ul", "p", "nul"),
        ];
        Export[Day] = $"[{string.Join(',', cases.Select((each, i) => $"{{'user': 'U1', 'ts': '{1577836800 + i}.000000', 'text': '{each.Slack}'}}"))}]";

        await Import();

        var texts = (await Shown()).Html.QuerySelectorAll(".text");
        Assert.Equal(
            cases.Select(each => each.Shown),
            cases.Select((each, i) => string.Join('|', texts[i].QuerySelectorAll(each.Selector).Select(part => part.TextContent.Trim()))));
    }

    [Fact]
    public async Task A_message_without_text_shows_its_blocks_attachments_or_files()
    {
        Export[Day] = """
            [{'user': 'U1', 'ts': '1577836801.0', 'text': '', 'blocks': [{'type': 'rich_text', 'elements': [{'type': 'rich_text_section', 'elements': [{'type': 'text', 'text': 'from blocks'}]}]}]},
             {'user': 'U1', 'ts': '1577836802.0', 'attachments': [{'fallback': 'from an attachment'}]},
             {'user': 'U1', 'ts': '1577836803.0', 'text': '', 'files': [{'id': 'F1', 'name': 'plan.pdf'}]},
             {'ts': '1577836804.0', 'subtype': 'file_comment', 'file': {'name': 'old.txt'}, 'comment': {'user': 'U2', 'comment': 'a remark'}},
             {'user': 'U1', 'ts': '1577836805.0', 'subtype': 'from_the_future', 'text': 'still kept'}]
            """;

        await Import();

        Assert.Equal(["from blocks", "from an attachment", "📎 plan.pdf", "a remark\n📎 old.txt", "still kept"], (await Shown()).Messages);
    }

    [Fact]
    public async Task Every_message_keeps_a_fitting_author_who_cannot_sign_in()
    {
        Export["users.json"] =
            "[{'id': 'U1', 'name': 'ada', 'real_name': 'Sam'}, {'id': 'U2', 'name': 'sam', 'real_name': 'Sam', 'deleted': true}]";
        Export[Day] = """
            [{'user': 'U1', 'ts': '1577836801.0', 'text': 'a', 'reactions': [{'name': '+1', 'users': ['U2', 'U8']}, {'name': 'custom', 'users': ['U1']}]},
             {'user': 'U2', 'ts': '1577836802.0', 'text': 'b'}, {'user': 'U7', 'ts': '1577836803.0', 'text': 'c'}, {'user': 'USLACKBOT', 'ts': '1577836804.0', 'text': 'd'},
             {'bot_id': 'B1', 'username': 'CI', 'ts': '1577836805.0', 'text': 'e'}, {'bot_id': 'B2', 'ts': '1577836806.0', 'text': 'f'}]
            """;

        await Import();

        var page = await Shown();
        Assert.Equal(["Sam", "Sam", "Unknown (U7)", "Slackbot", "CI", "Bot"], page.Texts(".author"));
        Assert.Equal(["👍 2", ":custom: 1"], page.Texts(".reaction"));
        Assert.Equal(6, await Get<Database>().Find<int>(
            "select count(distinct p.id)::int from messages join people p on p.id = sender_id where password_hash is null"));
    }

    [Fact]
    public async Task A_reply_is_one_message_in_its_thread_where_there_is_one()
    {
        Export[Day] = "[{'user': 'U1', 'ts': '1577836801.0', 'thread_ts': '1577836801.0', 'text': 'parent'}, {'ts': '1577836802.0', 'subtype': 'tombstone', 'user': 'USLACKBOT', 'text': 'gone'}]";
        Export["random/2020-01-02.json"] = """
            [{'user': 'U2', 'ts': '1577923201.0', 'thread_ts': '1577836801.0', 'text': 'next day'},
             {'user': 'U2', 'ts': '1577923202.0', 'thread_ts': '1577836801.0', 'subtype': 'thread_broadcast', 'text': 'broadcast'},
             {'user': 'U2', 'ts': '1577923203.0', 'thread_ts': '1577836802.0', 'text': 'to deleted'},
             {'user': 'U2', 'ts': '1577923204.0', 'thread_ts': '1500000000.0', 'text': 'orphan'}]
            """;

        await Import();

        var page = await Shown();
        Assert.Equal(["parent", "This message was deleted.", "broadcast", "orphan"], page.Messages);
        Assert.Equal(["2 replies", "1 reply"], page.Texts(".replies b"));
        Assert.Equal(["parent", "next day", "broadcast"], (await AsMei.Get(page.Attribute(".replies", "href"))).Texts("#panel .text > p"));
    }

    [Fact]
    public async Task A_message_is_known_by_its_channel_and_exact_ts()
    {
        Export["channels.json"] = "[{'id': 'C1', 'name': 'random'}, {'id': 'C2', 'name': 'other'}]";
        Export[Day] = Export["other/2020-01-01.json"] =
            "[{'user': 'U1', 'ts': '1577836800.999998', 'client_msg_id': 'k', 'text': 'a'}, {'user': 'U1', 'ts': '1577836800.999999', 'client_msg_id': 'k', 'text': 'b'}]";

        Assert.Equal(4, (await Import()).Imported);

        var page = await AsMei.Api("GET", $"/chats/{await Chat("other")}");
        Assert.Equal(
            ["2020-01-01T00:00:00.999998Z", "2020-01-01T00:00:00.999999Z"],
            page.Json.GetProperty("messages").EnumerateArray().Select(each => each.GetProperty("createdAt").GetString()));
    }
}
