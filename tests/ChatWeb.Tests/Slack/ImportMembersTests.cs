using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Slack;

/// <summary>Mei has imported and joined #random. A later export has a new member, Cy.</summary>
public class ImportMembersTests : ImportTest
{
    private ChatId random;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Import();
        random = await Chat("random");
        Export["users.json"] = "[{'id': 'U1', 'name': 'ines'}, {'id': 'U2', 'name': 'bo'}, {'id': 'U3', 'name': 'cy'}]";
        Export["channels.json"] = "[{'id': 'C1', 'name': 'random', 'members': ['U1', 'U2', 'U3']}]";
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Nobody_is_added_to_a_group_that_was_made_private_here(bool isPrivateInSlackToo)
    {
        await Get<Members>().Join(Ada, random);
        await Get<GroupSettings>().MakePrivate(Ada, random);
        if (isPrivateInSlackToo)
            (Export["groups.json"], Export["channels.json"]) = (Export["channels.json"], "[]");

        var (dry, real) = (await Get<Importer>().Run(Zip(), new(Mei, IsDryRun: true)), await Import());

        Assert.Equal(["ada", "bo", "ines", "mei"], await Usernames());
        Assert.All([dry, real], report => Assert.Equal(1, report.LeftOut["new members of groups that were closed here"]));
    }

    [Fact]
    public async Task Whoever_has_left_is_not_put_back_while_a_new_member_comes()
    {
        await Get<Members>().Remove(Mei, random, Mei.Id);

        var report = await Import();

        Assert.Equal(["bo", "cy", "ines"], await Usernames());
        Assert.Equal(1, report.LeftOut["memberships of people who have left the group here"]);
    }

    private async Task<IEnumerable<string>> Usernames() => (await Get<Members>().In(random)).Select(person => person.Username).Order();
}
