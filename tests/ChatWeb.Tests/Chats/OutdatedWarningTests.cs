namespace ChatWeb.Tests.Chats;

/// <summary>A step is refused when the question that it answers no longer says what would happen.</summary>
public class OutdatedWarningTests : SiteTest
{
    [Fact]
    public async Task Leaving_is_refused_once_the_only_other_member_is_deactivated()
    {
        var group = await NewChat("Plans", ChatKind.Private);
        var leave = await ConfirmUrl(AsAda, group, "leave");
        await Get<Deactivation>().Set(Ada, Gael.Id, deactivated: true);

        (await AsAda.Post(leave)).Is(409, "last member");

        Assert.False((await Get<ChatDirectory>().Get(group)).Archived);
        (await AsAda.Post(await ConfirmUrl(AsAda, group, "leave"))).Is(303);
    }

    [Fact]
    public async Task Leaving_is_refused_once_one_is_the_only_manager()
    {
        var leave = await ConfirmUrl(AsGael, General, "leave");
        await Get<Managers>().Add(Ada, General, Gael.Id);

        (await AsGael.Post(leave)).Is(409, "only manager");
    }

    [Fact]
    public async Task Removing_someone_is_refused_once_they_could_no_longer_come_back()
    {
        var remove = await ConfirmUrl(AsAda, General, "remove");
        await Get<GroupSettings>().MakePrivate(Ada, General);

        (await AsAda.Post(remove, ("id", Gael.Id))).Is(409, "has changed since you were asked");

        Assert.Equal(2, (await Get<Members>().In(General)).Count);
    }

    [Fact]
    public async Task Making_a_manager_with_no_question_is_refused_once_that_would_shut_the_others_out()
    {
        await Get<Managers>().Add(Ada, General, Ada.Id);
        var promote = await ConfirmUrl(AsAda, General, "promote");
        await Get<Managers>().LetAllManage(Ada, General);

        (await AsAda.Post(promote, ("id", Gael.Id))).Is(409, "All members now manage this group");

        Assert.False((await Get<ChatDirectory>().Get(General)).HasManagers);
    }

    /// <summary>Where the page, as it now stands, would post a step.</summary>
    private static async Task<string> ConfirmUrl(Client client, ChatId chat, string handler) =>
        $"/chats/{chat}/details" + (await client.Get($"/chats/{chat}/details"))
            .Attribute($"[formaction$='handler={handler}']", "formaction");
}
