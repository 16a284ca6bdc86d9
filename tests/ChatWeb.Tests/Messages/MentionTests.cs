using System.IO.Compression;
using ChatWeb.Core.Export;
using ChatWeb.Core.Inbox;

namespace ChatWeb.Tests.Messages;

public class MentionTests : SiteTest
{
    private static readonly (string, object) FromComposer = ("interactive", 1);

    private string Path => $"/chats/{General}/messages";

    [Fact]
    public async Task All_marks_every_other_member_and_here_only_those_who_have_been_here()
    {
        await Get<Members>().Join(Mei, General);
        using var stream = await AsMei.At((await StartNode()).Url).Listen();
        await stream.Until("ready");

        await SendMessage("@here coffee");
        Assert.Equal("mei", await Mentioned());
        var all = await SendMessage("@ALL lunch");
        Assert.Equal("gael mei", await Mentioned());

        (await AsGael.Get("/mentions")).Is(200, "lunch");
        Assert.Equal(["@here", "@ALL"], (await AsGael.Get(Path)).Texts(".mention.audience"));
        Assert.Empty((await Get<Timeline>().Get(General, all.Id)).Mentions);
        await Edit(all, "lunch");
        Assert.Equal("mei", await Mentioned());
    }

    [Theory]
    [InlineData("mail@all.example `@all` @all/package @allison")]
    [InlineData("```\n@here\n```")]
    public async Task What_only_looks_like_a_call_on_the_group_is_none(string text)
    {
        await SendMessage(text);

        Assert.Equal("", await Mentioned());
        Assert.Empty((await AsGael.Get(Path)).Texts(".audience"));
    }

    [Fact]
    public async Task A_member_whose_username_is_all_is_still_mentioned_alone()
    {
        await Get<Members>().Join(await Node.AddPerson("all", "Al Lee"), General);

        await SendMessage("@all");

        Assert.Equal("", await Mentioned());
        Assert.Equal(["@Al Lee"], (await AsGael.Get(Path)).Messages);
        Assert.Single((await AsAda.Get($"/chats/{General}/suggestions?q=all")).Texts("li"));
    }

    [Theory]
    [InlineData("al", "@allison @all")]
    [InlineData("All", "@all @allison")]
    [InlineData("here", "@here @allison")]
    public async Task A_call_on_the_group_is_offered_first_only_once_it_is_typed_in_full(string input, string offered)
    {
        await Get<Members>().Join(await Node.AddPerson("allison", "Allison Heredia"), General);

        Assert.Equal(offered.Split(' '), (await AsAda.Get($"/chats/{General}/suggestions?q={input}")).Texts("li small"));
    }

    [Fact]
    public async Task An_edit_keeps_those_whom_all_reached_and_adds_no_newcomer()
    {
        var message = await SendMessage("@all @gael lnuch");
        await Get<Members>().Join(Mei, General);

        await Edit(message, "@all lunch");

        Assert.Equal("gael", await Mentioned());
        Assert.Empty((await Get<Timeline>().Get(General, message.Id)).Mentions);
    }

    [Fact]
    public async Task The_composer_asks_before_it_calls_on_a_large_group_and_a_program_is_not_asked()
    {
        (await AsAda.Post(Path, ("content", "@all small"), FromComposer)).Is(303);
        foreach (var name in Numbered(1, Mentions.LargeGroup - 1))
            await Get<Members>().Join(await Node.AddPerson(name), General);

        var question = (await AsAda.Post(Path, ("content", "@all large"), FromComposer)).Is(428, "This will notify 10 people.");
        Assert.Equal(["@all small"], await Stored());
        var answer = question.Html.QuerySelectorAll("input")
            .Select(field => (field.GetAttribute("name"), (object)field.GetAttribute("value")));
        (await AsAda.Post(Path, [.. answer, ("content", question.Texts("textarea").Single())])).Is(303);
        (await AsAda.Post(Path, ("content", "@all by a script"))).Is(303);
        (await AsAda.Api("POST", Path, new { content = "@all by the API" })).Is(201);

        var plain = await SendMessage("plain");
        (await AsAda.Post($"{Path}/{plain.Id}/edit", ("content", "@all late"), FromComposer)).Is(428);
        (await AsAda.Post($"{Path}/{plain.Id}/edit", ("content", "@all late"), FromComposer, ("confirmed", 1))).Is(303);
        (await AsAda.Post($"{Path}/{plain.Id}/edit", ("content", "@all later"), FromComposer)).Is(303);
        Assert.Equal(["@all small", "@all large", "@all by a script", "@all by the API", "@all later"], await Stored());
    }

    [Fact]
    public async Task Naming_an_outsider_tells_the_writer_and_adding_them_makes_it_a_mention()
    {
        var gone = await Node.AddPerson("gone");
        await Get<Deactivation>().Set(Ada, gone.Id, true);

        var offer = (await AsAda.Post(Path, ("content", "@mei @gael @gone @nobody look"), FromComposer)).Is(303).Header("Location");
        (await AsAda.Get(offer)).Is(200).Is(200, "is not in this group");
        Assert.Equal(["Mei"], (await AsAda.Get(offer)).Texts(".outsiders bdi"));
        Assert.Equal("gael", await Mentioned());
        (await AsMei.Post(offer)).Is(404);
        (await AsAda.Post(offer)).Is(303);

        Assert.Equal("gael mei", await Mentioned());
        Assert.Equal(["@Mei @Gaël @gone @nobody look"], (await AsMei.Get(Path)).Messages);
        var direct = await Get<ChatCreator>().GetOrCreateDirect(Ada, [Gael]);
        Assert.Equal(
            $"/chats/{direct}", (await AsAda.Post($"/chats/{direct}/messages", ("content", "@mei"), FromComposer)).Header("Location"));
    }

    [Fact]
    public async Task An_export_gives_Slack_its_own_words()
    {
        await SendMessage("@all and @here");
        await Get<SlackExporter>().Write(Folder["export.zip"]);

        await using var zip = await ZipFile.OpenReadAsync(Folder["export.zip"]);
        using var day = new StreamReader(
            await zip.Entries.Single(entry => entry.FullName.StartsWith("General/", StringComparison.Ordinal)).OpenAsync());
        Assert.Contains("<!channel> and <!here>", await day.ReadToEndAsync());
    }

    /// <summary>Which of Ada, Gaël and Mei have General marked as mentioning them.</summary>
    private async Task<string> Mentioned() => string.Join(' ', (await Task.WhenAll(new[] { Ada, Gael, Mei }.Select(async person =>
        (await Get<ChatList>().Of(person.Id)).Where(row => row.Id == General && (row.Mentioned || row.LateMention is not null))
            .Select(_ => person.Username)))).SelectMany(names => names));
}
