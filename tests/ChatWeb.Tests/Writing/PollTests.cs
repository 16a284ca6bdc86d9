using System.Text.RegularExpressions;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Export;
using ChatWeb.Core.Import;
using ChatWeb.Core.Polls;

namespace ChatWeb.Tests.Writing;

public class PollTests : SiteTest
{
    [Fact]
    public async Task A_program_makes_a_poll_and_a_vote_replaces_the_voters_earlier_ones()
    {
        var body = new { content = "Lunch?", poll = new { options = new[] { "Soup", "Pizza" } } };
        var id = (await AsAda.Api("POST", $"/chats/{General}/messages", body)).Is(201).Json.GetProperty("id").GetInt64();

        foreach (var (voter, option) in new[] { (AsAda, 1), (AsGael, 0), (AsGael, 1), (AsGael, 1) })
            (await Vote(voter, new(id), option)).Is(204);

        Assert.Equal(
            """{"options":[{"text":"Soup","count":0},{"text":"Pizza","count":2}],"closed":false,"multiple":false,"anonymous":false}""",
            (await AsAda.Api("GET", $"/chats/{General}")).Json.GetProperty("messages")[0].GetProperty("poll").GetRawText());
    }

    [Fact]
    public async Task A_question_can_be_edited_only_until_someone_votes()
    {
        var poll = await SendPoll();
        Task<TestResponse> Ask(string content) => AsAda.Api("PATCH", $"/chats/{General}/messages/{poll.Id}", new { content });

        (await Ask("Dinner?")).Is(200);
        await Vote(AsGael, poll.Id, 0);

        (await Ask("Work the weekend?")).Is(409, "once it has votes");
    }

    [Theory]
    [InlineData("", "a\nb", "needs a question")]
    [InlineData("Lunch?", "a\n \n", "2 to 20 options")]
    [InlineData("Lunch?", "a\r\nb\r\na", "'a' is there twice")]
    public async Task A_refused_poll_comes_back_as_it_was_typed(string question, string options, string reason)
    {
        var page = (await AsAda.Post($"/chats/{General}/poll", ("question", question), ("options", options))).Is(400, reason);

        Assert.Equal([options.Trim()], page.Texts("textarea[name=options]"));
        Assert.Empty(await Stored());
    }

    [Theory]
    [InlineData(new long[] { 0, 1 }, "only one choice")]
    [InlineData(new long[] { 3 }, "from 0 to 2")]
    [InlineData(new long[] { -1 }, "from 0 to 2")]
    public async Task A_vote_that_the_poll_does_not_take_is_refused(long[] options, string reason) =>
        (await Vote(AsGael, (await SendPoll()).Id, options)).Is(400, reason);

    [Fact]
    public async Task Without_script_a_button_gives_and_takes_back_a_vote_and_a_double_click_counts_once()
    {
        await SendPoll(multiple: true);
        async Task<TestResponse> Press(int option, int times = 1)
        {
            var action = (await AsGael.Get($"/chats/{General}")).Attribute(".ballot > form", "action");
            var answers = await Task.WhenAll(Enumerable.Range(0, times).Select(_ => AsGael.Post(action, ("option", option))));
            return await AsGael.Get(answers[0].Header("Location"));
        }

        await Press(0, times: 2);
        await Press(1);
        await Press(2);
        var page = await Press(1);

        Assert.Equal(["1 vote · Your vote", "0 votes", "1 vote · Your vote"], page.Texts(".voters small"));
        Assert.Equal(["Gaël", "", "Gaël"], page.Texts(".voters dd"));
        Assert.Equal(["1 voter"], (await AsAda.Get($"/chats/{General}")).Texts(".ballot footer a"));
    }

    [Fact]
    public async Task A_closed_poll_takes_no_vote()
    {
        var poll = await SendPoll();

        await AsAda.Post($"/chats/{General}/messages/{poll.Id}/votes?handler=close");

        (await Vote(AsGael, poll.Id, 0)).Is(409, "closed");
        Assert.Equal(3, (await AsGael.Get($"/chats/{General}")).Texts(".option:disabled").Length);
    }

    [Fact]
    public async Task Votes_at_the_same_time_all_count_and_add_no_markup()
    {
        var poll = await SendPoll();
        var voters = await Task.WhenAll(Numbered(1, 30).Select(name => Node.AddPerson(name)));
        await Get<Members>().Add(Ada, General, voters);
        async Task<string> Markup() => (await AsGael.Get($"/chats/{General}/messages")).Html.QuerySelector("article").OuterHtml;
        var before = await Markup();

        await Task.WhenAll(voters.Select((voter, i) => Get<PollVotes>().Replace(voter, General, poll.Id, [i % 3])));

        Assert.Equal([10, 10, 10], (await LastMessage()).Poll.Counts.ToList());
        Assert.InRange((await Markup()).Length - before.Length, 0, 10);
    }

    [Fact]
    public async Task What_others_can_see_of_an_anonymous_poll_is_the_same_whoever_voted()
    {
        await Get<Members>().Join(Mei, General);
        var poll = await SendPoll(anonymous: true);
        await AsAda.Get("/");
        async Task<string> SeenAfterVoteBy(Client voter)
        {
            await Vote(voter, poll.Id, 1);
            string[] paths =
            [
                $"/chats/{General}/messages", $"/chats/{General}/messages/{poll.Id}/votes", $"/api/chats/{General}",
                "/inbox", "/admin/record",
            ];
            var pages = await Task.WhenAll(paths.Select(async path => (await AsAda.Get(path)).Is(200).Text));
            var seen = Regex.Replace(string.Concat(pages) + await Exported(), @"\d{16}|\d\d:\d\d:\d\d\.\d{6}", "STAMP");
            await Vote(voter, poll.Id);
            return seen;
        }

        Assert.Equal(await SeenAfterVoteBy(AsGael), await SeenAfterVoteBy(AsMei));
    }

    [Fact]
    public async Task Erasing_a_voter_leaves_the_counts_which_would_otherwise_tell_their_vote()
    {
        var poll = await SendPoll(anonymous: true);
        await Vote(AsGael, poll.Id, 2);

        await Get<PersonEraser>().Erase(Ada, Gael.Id, withMessages: true);

        Assert.Equal([0, 0, 1], (await LastMessage()).Poll.Counts.ToList());
        Assert.Equal(0, await Get<Database>().Find<long>("select count(*) from votes"));
    }

    [Fact]
    public async Task An_exported_poll_is_imported_closed_with_its_counts()
    {
        await Vote(AsGael, (await SendPoll()).Id, 1);
        await Get<SlackExporter>().Write(Folder["export.zip"]);
        var other = await StartEmptyInstallation();

        await other.Get<Importer>().Run(Folder["export.zip"]);

        Assert.Equal("{Soup,Pizza,Salad} {0,1,0} t", await other.Get<Database>().Find<string>(
            "select concat_ws(' ', options, counts, is_closed) from polls"));
    }

    private Task<TestResponse> Vote(Client voter, MessageId id, params long[] options) =>
        voter.Api("PUT", $"/chats/{General}/messages/{id}/votes", new { options });

    private async Task<string> Exported()
    {
        var path = Folder[$"{Guid.NewGuid()}.zip"];
        await Get<SlackExporter>().Write(path);
        await Get<Database>().Run("delete from audit where deed = 'Exported'");
        await using var zip = await System.IO.Compression.ZipFile.OpenReadAsync(path);
        return string.Concat(zip.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }
}
