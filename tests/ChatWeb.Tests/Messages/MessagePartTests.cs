using System.IO.Compression;
using ChatWeb.Core.Backup;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Export;
using ChatWeb.Core.LocalServers;
using ChatWeb.Core.Setup;
using ChatWeb.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace ChatWeb.Tests.Messages;

/// <summary>Adds a kind of part that the product has never heard of, with one table and one registration.</summary>
public class MessagePartTests : SiteTest
{
    private static readonly MessagePart Stars = new(
        "Stars",
        new("stars", CopiedTo.BackupAndExport)
        {
            OnMessageDeleted = RowRule.Delete("message_id"),
            OnPersonErased = RowRule.Keep("They count as content."),
            OnContentErased = RowRule.Delete("person_id"),
        },
        "select json_agg(person_id) from stars where message_id = m.id")
    {
        ChatsShowingPersonSql = "select chat_id from stars join messages m on m.id = message_id where person_id = @person",
        Export = (message, ids) => new { starred_by = StarsOf(message).Select(person => ids.People[person]) },
    };

    private ServiceProvider services;
    private Message starred;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var settings = Get<Settings>();
        services = new ServiceCollection().AddLogging().AddSingleton(Get<DataFolder>())
            .AddCore(Postgres, settings.Files, settings.Limits, settings.Notify, settings.Oidc.Rules, settings.Ldap, settings.Backup)
            .AddMessagePart(Stars).BuildServiceProvider();
        starred = await SendMessage("well said");
        await Get<Database>().Run("""
            create table stars (message_id bigint references messages, person_id bigint references people);
            insert into stars values (@message, @person)
            """, new { message = starred.Id, person = Mei.Id });
    }

    public override async ValueTask DisposeAsync()
    {
        await services.DisposeAsync();
        await base.DisposeAsync();
    }

    [Fact]
    public async Task A_message_is_read_with_it() => Assert.Equal([Mei.Id], await StoredStars());

    [Fact]
    public async Task Deleting_the_message_removes_it()
    {
        await services.GetRequiredService<MessageEditor>().Delete(Ada, General, starred.Id);

        Assert.Empty(await StoredStars());
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0)]
    public async Task Erasing_a_person_follows_its_rules_and_refreshes_the_chat(bool withMessages, int left)
    {
        var before = await Head();

        await services.GetRequiredService<PersonEraser>().Erase(Ada, Mei.Id, withMessages);

        Assert.Equal(left, (await StoredStars()).Length);
        Assert.True((await Get<ChatDirectory>().Get(General)).Floor > before);
    }

    [Fact]
    public async Task A_backup_restores_it()
    {
        await services.GetRequiredService<BackupWriter>().Write(Folder["backup.zip"]);
        await Get<Database>().Run("delete from stars");

        await services.GetRequiredService<BackupRestorer>().Restore(Folder["backup.zip"], overwrite: true);

        Assert.Equal([Mei.Id], await StoredStars());
    }

    [Fact]
    public async Task An_export_holds_it()
    {
        await services.GetRequiredService<SlackExporter>().Write(Folder["export.zip"]);

        using var zip = ZipFile.OpenRead(Folder["export.zip"]);
        using var day = new StreamReader(
            zip.Entries.Single(entry => entry.FullName.StartsWith("General/", StringComparison.Ordinal)).Open());
        Assert.Matches($@"""starred_by"":\[""U\w+{Mei.Id}""]", await day.ReadToEndAsync());
    }

    private static PersonId[] StarsOf(Message message) => message.Parts.Get<PersonId[]>(Stars) ?? [];

    private async Task<PersonId[]> StoredStars() => StarsOf(await services.GetRequiredService<Timeline>().Get(General, starred.Id));
}
