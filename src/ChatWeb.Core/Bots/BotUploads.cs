using System.Security.Cryptography;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Core.Bots;

/// <summary>Slack's three-step upload: get an upload URL, post the bytes to it, then name the chats.</summary>
internal sealed class BotUploads(Database database, Uploads uploads, OrphanedFiles orphanedFiles, MessageSender messageSender)
{
    /// <summary>SQL that deletes the unsent uploads which match a condition.</summary>
    public static string Drop(string which) => $"""
        with gone as (delete from bot_uploads where {which} returning file ->> 'key' as key)
        insert into discarded_files select key from gone where key is not null and not exists (select from files f where f.key = gone.key)
        on conflict do nothing
        """;

    public async Task<(long Id, string Secret)> Start(PersonId bot, string name)
    {
        // The id stays with the file. A counter would repeat it after a restore.
        var (id, secret) = (BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long))) >>> 1, Secret.New());
        await database.Run(
            "insert into bot_uploads (id, hash, bot_id, name, expires_at) values (@id, @hash, @bot, @name, now() + interval '1 hour')",
            new { id, hash = Secret.Hash(secret), bot, name = FileName.Clean(name) });
        return (id, secret);
    }

    /// <returns>How many bytes came.</returns>
    public async Task<long> Receive(string secret, Func<Task<Stream>> open, CancellationToken cancel)
    {
        const string Unused = "hash = @hash and file is null and expires_at > now()";
        var (hash, used) = (Secret.Hash(secret), Refusal.NotFound("This URL was used or has expired. Ask for a new one."));
        var name = await database.Find<string>($"select name from bot_uploads where {Unused}", new { hash }) ?? throw used;
        var file = await uploads.Save(name, await open(), cancel: cancel);
        if (await database.Run($"update bot_uploads set file = @file::json where {Unused}", new { hash, file }) > 0)
            return file.Size;
        await orphanedFiles.Add([file.Key]);
        throw used;
    }

    /// <returns>Null unless all of these were uploaded and none was already sent.</returns>
    public async Task<Message?> Send(Draft draft, IReadOnlyList<(long Id, string? Title)> asked)
    {
        var ids = asked.Select(each => each.Id).ToArray();
        var values = new { ids, draft.Sender };
        var files = await database.InTransaction(async transaction =>
        {
            var ready = await transaction.List<StoredFile>("""
                select file from bot_uploads
                where id = any(@ids) and bot_id = @Sender and file is not null and not is_taken and expires_at > now()
                order by array_position(@ids, id) for update
                """, values);
            if (ready.Count == ids.Length)
                await transaction.Run("update bot_uploads set is_taken = true where id = any(@ids)", values);
            return ready;
        });
        if (files.Count < ids.Length)
            return null;
        try
        {
            var titled = files.Zip(
                asked, (file, each) => file with { UploadId = each.Id, Title = each.Title == file.Name ? null : each.Title });
            var (message, _) = await messageSender.Send(draft with { Files = [.. titled] });
            await database.Run("delete from bot_uploads where id = any(@ids)", values);
            return message;
        }
        catch (Refusal)
        {
            // Slack's SDKs try again by themselves after a rate limit.
            await database.Run("update bot_uploads set is_taken = false where id = any(@ids)", values);
            throw;
        }
    }
}
