using ChatWeb.Core.Emojis;

namespace ChatWeb.Tests.Mattermost;

public class PostTests : MattermostTest
{
    [Fact]
    public async Task Text_shows_as_it_did_there()
    {
        (string Written, string Selector, string Shown)[] cases =
        [
            ("## Plan\\n- [x] done\\n- [ ] open", "h4, li:has([checked])", "Plan|done"),
            ("a | b\\n--|--\\n1 | 2", "th, td", "a|b|1|2"),
            ("@ines, @Ada. @nobody `@bo`", ".mention", "@Inês Lobo|@Ada There"),
            ("~town-square, ~board ~nowhere ~~town-square~~ `~town-square` ~town-squareで", "p, a", "#town-square, ~board ~nowhere town-square ~town-square #town-square で|#town-square|#town-square"),
            (":+1_medium_skin_tone: :thumbsup_tone1: :man_shrugging: :tada::tada: :ours: `:tada:` 10:100:5", "p", "👍🏽 👍🏻 🤷‍♂️ 🎉🎉 :ours: :tada: 10:100:5"),
            ("https://a.example/~town-square/:tada:/x", "a", "https://a.example/~town-square/:tada:/x"),
            ("```go\\n:tada: \\\"```\\\" ~town-square\\n```\\n:tada:", "pre code.language-go, p", ":tada: \"```\" ~town-square|🎉"),
            ("```package main\\n\\nfunc main() {}```\\nafter", "pre code, p", "package main\n\nfunc main() {}|after"),
            ("see ```\\none\\ntwo``` then", "p, pre code", "see|one\ntwo|then"),
            ("```js\\nlet a```", "code.language-js", "let a"),
            ("```inline```", "p code", "inline"),
            ("1. step\\n   ```\\n   :tada:\\n   ```", "li pre code", ":tada:"),
            ("code:\\n\\n    :tada:", "pre code", ":tada:"),
            ("1. a\\n  - b :tada:\\n  - c\\n2. d", "ol ul > li, ol > li + li", "b 🎉|c|d"),
            ("![cat](https://a.example/c.png =100x50)", "a[href$='c.png']", "cat"),
            ("n\\u0000ul <b>", "p", "nul <b>"),
        ];
        Lines.AddRange([Channel("board", "Board", type: "P"), User("ada", "'first_name':'Ada There'"), .. cases.Select((each, i) => Post("bo", i, each.Written))]);

        await Import();

        var texts = (await Shown()).Html.QuerySelectorAll(".text");
        Assert.Equal(
            cases.Select(each => each.Shown),
            cases.Select((each, i) => string.Join('|', texts[i].QuerySelectorAll(each.Selector).Select(part => part.TextContent.Trim()))));
    }

    [Fact]
    public async Task A_webhook_has_its_own_name_and_its_cards()
    {
        Lines.AddRange(
            Post("ines", 1, "Deployed", """
                'type':'slack_attachment','props':{'from_webhook':'true','override_username':'Jenkins','attachments':[{'color':'#36a64f','pretext':'Report',
                'title':'web [1]','title_link':'https://ci.example/1','text':'All *fine*, <https://ci.example/log|log>','fields':[{'title':'Env','value':7}],'actions':[{'name':'Undo'}]}]}
                """.ReplaceLineEndings("")),
            Post("ines", 2, "", "'props':{'override_username':'The Boss','attachments':[{'fallback':'Only this','fields':null}]}"));

        var report = await Import();

        var page = await Shown();
        Assert.Equal(["Jenkins", "Inês Lobo"], page.Texts(".author"));
        Assert.Equal(["Deployed", "Report", "web [1]", "All fine, log", "Env\n7", "Only this"], page.Texts(".text p"));
        Assert.Equal(["web [1]", "fine", "log"], page.Texts("blockquote.good :is(a, em)"));
        Assert.Equal(1, report.LeftOut["buttons and menus that an app answered"]);
    }

    [Fact]
    public async Task Replies_are_in_their_thread_whatever_the_order_of_the_lines()
    {
        Lines.InsertRange(1, [Post("bo", 50, "later"), Post("ines", 10, "root", Replies(Said("bo", 90, "third"), Said("bo", 10, "second"), Said("ines", 5, "first?")))]);

        await Import();

        var page = await Shown();
        Assert.Equal(["root", "later"], page.Messages);
        Assert.Equal(["root", "second", "first?", "third"], (await AsMei.Get(page.Attribute(".replies", "href"))).Texts("#panel .text > p"));
    }

    [Fact]
    public async Task Edits_reactions_and_pins_show()
    {
        Lines.Add(Post("ines", 1, "note", $"'edit_at':{Noon + 9},'is_pinned':true,'reactions':[{{'user':'bo','emoji_name':'thumbsup'}},{{'user':'bo','emoji_name':'+1'}},{{'user':'ines','emoji_name':'+1'}},{{'user':'ines'}}]"));

        var report = await Import();

        Assert.Equal(["Pinned", "(edited)", "👍 2"], (await Shown()).Texts(".pin, .edited, .reaction").Select(text => text.Replace("Edited", "(edited)")));
        Assert.Equal((2, 1), (report.Reactions, report.LeftOut["reactions whose emoji or person the export does not name"]));
    }

    [Fact]
    public async Task A_file_that_the_export_lacks_is_named_and_comes_with_a_later_one()
    {
        Lines.Add(Post("bo", 1, "", "'attachments':[{'path':'20200101/x/a.txt'},{'path':'20200101/y/b.txt'}]"));
        Files["data/20200101/x/a.txt"] = "first"u8.ToArray();
        var first = await Import();
        var before = (await Shown()).Messages;
        Files["data/20200101/y/b.txt"] = "second"u8.ToArray();

        await Import();

        var page = await Shown();
        Assert.Equal(["📎 b.txt", ""], [.. before, .. page.Messages]);
        Assert.Equal(["first", "second"], await Task.WhenAll(page.Html.QuerySelectorAll(".file").Select(async link => (await AsMei.Get(link.GetAttribute("href"))).Text)));
        Assert.Equal(1, first.LeftOut["files whose bytes the export does not hold"]);
    }

    [Fact]
    public async Task Custom_emoji_show_in_text_and_reactions_and_one_removed_here_stays_so()
    {
        Lines.AddRange(
            Post("bo", 1, "go :party_parrot:", "'reactions':[{'user':'bo','emoji_name':'party_parrot'}]"),
            Line("emoji", "'name':'party_parrot','image':'emoji/1/image'"), Line("emoji", "'name':'old','image':'emoji/1/image'"),
            Line("emoji", "'name':'tada','image':'emoji/1/image'"), Line("emoji", "'name':'lost','image':'emoji/2/image'"));
        Files["data/emoji/1/image"] = Samples.Png();
        var first = await Import();
        await Get<CustomEmojis>().Remove(Ada, "old");

        await Import();

        Assert.Equal(2, (await Shown()).Html.QuerySelectorAll("img[alt=':party_parrot:']").Length);
        Assert.Equal(["party_parrot"], await Rows("select name from custom_emoji"));
        Assert.Equal((2, 2), (first.Emoji, first.LeftOut.Keys.Count(what => what.StartsWith("custom emoji", StringComparison.Ordinal))));
    }

    [Theory]
    [InlineData("'type':'system_join_channel'", "bo joined the channel.", "join or leave notice")]
    [InlineData("'type':'system_header_change'", "anything", "system message")]
    [InlineData("'type':''", "@bo has joined the channel", "join or leave notice")]
    [InlineData("'type':null", "ines added to the channel by bo.", "join or leave notice")]
    [InlineData("", "bo updated the channel header to: News", "system message")]
    [InlineData("'props':null", "", "nothing to show")]
    [InlineData("", "@ines has joined the channel", "")]
    [InlineData("'type':'me'", "*waves*", "")]
    public async Task A_system_message_is_skipped_and_counted(string fields, string message, string reason)
    {
        Lines.Add(Post("bo", 1, message, fields));

        var report = await Import();

        Assert.Equal((reason, 1), (report.Skipped.Keys.SingleOrDefault(""), report.Records));
    }

    [Fact]
    public async Task Where_system_messages_have_types_a_post_that_reads_like_one_is_kept()
    {
        Lines.AddRange(Post("bo", 1, "bo left the channel."), Post("ines", 2, "ines joined the channel.", "'type':'system_join_channel'"));

        await Import();

        Assert.Equal(["bo left the channel."], (await Shown()).Messages);
    }

    [Fact]
    public async Task The_replies_of_a_root_that_cannot_be_kept_show_in_the_chat()
    {
        Lines.AddRange(Post("bo", 1, "", Replies(Said("ines", 2, "to nothing"))), Post("bo", -Noon, "undated", Replies(Said("ines", 3, "to undated"))));

        var report = await Import();

        Assert.Equal(["to nothing", "to undated"], (await Shown()).Messages);
        Assert.Equal(2, report.LeftOut["threads of replies whose first message is missing, which show in the chat"]);
    }
}
