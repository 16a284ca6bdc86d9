using ChatWeb.Core.Data;
using ChatWeb.Core.Files;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Bots;

/// <summary>A file as one message has it.</summary>
internal sealed record AttachedFile(Message Message, int Position)
{
    public StoredFile File => Message.Files[Position];
}

/// <summary>Finds files by the ids that bots know, and shares a bot's file in further chats.</summary>
internal sealed class BotFiles(
    Database database, Timeline timeline, Uploads uploads, OrphanedFiles orphanedFiles, MessageSender messageSender)
{
    private const int MaxShares = 200;

    public static string IdOf(long upload) => $"F{upload:D8}";

    public static string IdOf(StoredFile file) => file.UploadId is { } upload ? IdOf(upload) : $"F{file.Key.ToUpperInvariant()}";

    /// <summary>The messages that have a file in the chats that someone is in, the oldest first.</summary>
    public async Task<List<AttachedFile>> SharesOf(PersonId member, string id)
    {
        var number = id is ['F', .. var rest] ? UserInput.Repair(rest).ToLowerInvariant() : "";
        var found = await database.List<(long Message, int Position)>("""
            select message_id, position::int from files f where (key = @number or upload_id = @upload)
                and exists (select from members where person_id = @member and chat_id = f.chat_id)
            order by message_id limit @MaxShares
            """, new { member, number, upload = long.TryParse(number, out var upload) ? upload : (long?)null, MaxShares });
        var messages = (await timeline.Get(found.Select(each => new MessageId(each.Message)))).ToDictionary(message => message.Id.Value);
        return [.. found.Where(each => messages.GetValueOrDefault(each.Message)?.Files.Length > each.Position)
            .Select(each => new AttachedFile(messages[each.Message], each.Position))];
    }

    public async Task<Message> SendWithCopies(Draft draft, IEnumerable<StoredFile> files)
    {
        List<StoredFile> copies = [];
        try
        {
            foreach (var file in files)
                copies.Add(await uploads.Copy(file));
            return (await messageSender.Send(draft with { Files = [.. copies] })).Message;
        }
        catch when (copies is not [])
        {
            await orphanedFiles.Add([.. copies.Select(copy => copy.Key)]);
            throw;
        }
    }
}
