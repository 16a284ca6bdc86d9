using ChatWeb.Core.Bots;
using ChatWeb.Core.Import;

namespace ChatWeb.Tests.Accounts;

public class UsernameTests : SiteTest
{
    [Theory]
    [InlineData("all")]
    [InlineData("Everyone")]
    [InlineData("here")]
    [InlineData("channel")]
    public async Task Nobody_can_type_a_word_for_a_whole_group_as_their_username(string word)
    {
        var invite = $"/welcome/{await Get<AccountLinks>().Invite(Ada)}";

        (await new Client(Node.Url).Post(invite, ("username", word), ("password", Node.Password))).Is(400, "calls on a whole group");
        (await AsGael.Post("/settings?handler=username", ("username", word))).Is(400, "calls on a whole group");
        await Assert.ThrowsAsync<Refusal>(() => Get<BotAccounts>().Add(Ada.Id, word));
    }

    [Fact]
    public async Task A_provider_and_an_import_get_another_username_for_such_a_word_and_no_invisible_name()
    {
        await using var provider = await IdentityProvider.Start();
        var node = await StartNode(provider.Settings);
        Directory.CreateDirectory(Folder["slack"]);
        await File.WriteAllTextAsync(Folder["slack/channels.json"], "[]");
        await File.WriteAllTextAsync(Folder["slack/users.json"], """[{"id": "U1", "name": "everyone", "real_name": "\u3164"}]""");

        await provider.SignOn(new(node.Url), new { sub = "1", preferred_username = "all@corp", name = "\u200B" });
        await Get<Importer>().Run(Folder["slack"]);

        Assert.Equal(["all-1", "Unknown (U1)"], [(await Get<People>().Get("all-1")).Name, (await Get<People>().Get("everyone-1")).Name]);
    }

    [Fact]
    public async Task A_name_of_only_invisible_characters_is_refused()
    {
        foreach (var name in new[] { "\u200B\u200D", "\u3164", "\u2800 \u2800", "\uFE0F\u034F", "\u202E", "\U000E0041" })
            (await AsGael.Post("/settings?handler=rename", ("name", name))).Is(400, "cannot be empty");
        foreach (var name in new[] { "👩\u200D💻", "李", "می\u200Cرود", "." })
            (await AsGael.Post("/settings?handler=rename", ("name", name))).Is(303);
    }
}
