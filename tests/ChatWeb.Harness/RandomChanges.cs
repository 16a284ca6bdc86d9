using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Files;
using ChatWeb.Core.Import;
using ChatWeb.Core.Import.Mattermost;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Previews;
using ChatWeb.Core.Sharing;

namespace ChatWeb.Harness;

/// <summary>Seeded changes of every kind to one chat.</summary>
internal sealed class RandomChanges(Node node, ChatId chat, Person[] people, int seed)
{
    private readonly List<Message> alive = [];
    private int count;
    private bool hasEmoji;
    private Message poll;

    public Random Random { get; } = new(seed);

    public async Task Step()
    {
        var (person, roll, messageEditor) = (people[Random.Next(people.Length)], Random.Next(100), node.Get<MessageEditor>());
        var target = alive.Count > 0 ? alive[Random.Next(alive.Count)] : null;
        var author = people.FirstOrDefault(each => each.Id == target?.SenderId);
        if (target is null || roll < 35)
            await Send(person, replyTo: roll % 2 == 0 ? target : null, (Placement)(roll % 3));
        else if (roll < 39)
            await Vote(person);
        else if (roll < 43)
            await Share(person, target);
        else if (roll < 55 && target.Poll is null)
            await messageEditor.Edit(author, chat, target.Id, $"edit {++count} {Mention()} ~~2*3*4~~", (TextFormat)(count % 5));
        else if (roll is 68 or 69)
            await Expire(roll - 67);
        else if (roll < 70 && alive.Remove(target))
            await messageEditor.Delete(author, chat, target.Id);
        else if (roll < 74)
            await node.Get<PinnedMessages>().Set(person, chat, target.Id, on: roll % 4 != 0);
        else if (roll < 76 && target.Poll is null)
            await Preview(author, target);
        else if (roll < 78)
            await ToggleEmoji(person);
        else if (roll < 81)
            await Swarm(target, [.. people, .. people, person]);
        else if (roll < 86)
            await node.Get<MessageReactions>().React(person, chat, target.Id, roll % 2 == 0 ? "👍" : "🎉", on: null);
        else if (roll < 90)
            await Visit(person, target, ending: roll - 86);
        else if (roll < 93)
            await node.Get<PersonRenamer>().ChangeUsername(person, ++count % 2 == 0 ? person.Username : $"{person.Username}.{count}");
        else if (roll < 95)
            await (roll == 93 ? ImportFromSlack() : ImportFromMattermost());
        else if (roll < 97)
            await node.Get<PersonRenamer>().Rename(person.Id, $"Name {++count}");
        else if (roll < 99)
            await node.Get<GroupSettings>().Rename(person, chat, $"Chat {chat}.{++count}");
        else if (count % 2 == 0)
            await node.Get<GroupSettings>().SetEmoji(person, chat, ++count % 4 == 1 ? "🚀" : "🌿");
        else
            await node.Get<GroupSettings>().SetTopic(person, chat, $"Topic {++count}");
    }

    /// <summary>Reads the chat or one of its threads, whole or from one of its messages on.</summary>
    public Task Read(Person person)
    {
        var from = alive.Count > 0 && Random.Next(3) == 0 ? alive[Random.Next(alive.Count)].Created : default;
        var range = ReadRange.UpTo(Stamp.Last) with { From = from };
        return alive.FindLast(message => message.ThreadId is not null) is { } reply && Random.Next(2) == 0
            ? node.Get<ReadMarks>().ReadThread(person.Id, chat, reply.ThreadId.Value, range)
            : node.Get<ReadMarks>().Read(person.Id, chat, range);
    }

    public async Task<Message> Send(Person person, Message replyTo = null, Placement placement = Placement.Chat)
    {
        var draft = new Draft(
            chat, person.Id, $"text {++count} {Mention()}{(count % 3 == 0 ? $" :churn{chat}: #general" : "")}", ReplyTo: replyTo?.Id,
            Placement: replyTo is null ? Placement.Chat : placement);
        StoredFile[] files = count % 9 == 0 ? [await File("a.txt"), await File("b.txt")] : [];
        alive.Add((await node.Get<MessageSender>().Send(draft with { Files = files })).Message);
        return alive[^1];

        Task<StoredFile> File(string name) => node.Get<Uploads>().Save(name, new MemoryStream([1]));
    }

    private async Task Expire(int oldest)
    {
        var going = alive.Take(oldest).ToList();
        alive.RemoveAll(going.Contains);
        await node.Expire(chat, going);
    }

    /// <summary>In the latest poll, which is sometimes closed or followed by a new one.</summary>
    private async Task Vote(Person person)
    {
        if (poll is null || !alive.Contains(poll))
        {
            var draft = Poll.Parse(["yes", "no"], count % 2 == 0, count % 3 == 0).AddTo(new(chat, person.Id, $"poll {++count}"));
            alive.Add(poll = (await node.Get<MessageSender>().Send(draft)).Message);
        }
        await node.Get<PollVotes>().Toggle(person, chat, poll.Id, Random.Next(2));
        if (Random.Next(4) > 0)
            return;
        await node.Get<PollVotes>().Close(people.Single(each => each.Id == poll.SenderId), chat, poll.Id);
        poll = null;
    }

    /// <summary>A message of this chat, or one of another, which is then edited.</summary>
    private async Task Share(Person person, Message source)
    {
        if (++count % 2 == 0)
        {
            var notes = await node.Get<ChatCreator>().GetOrCreateDirect(person, []);
            source = (await node.Get<MessageSender>().Send(new(notes, person.Id, "note"))).Message;
        }
        var draft = await node.Get<MessageSharing>()
            .Share(new(chat, person.Id, $"share {count}"), source.ChatId, source.Id, isWarned: true);
        alive.Add((await node.Get<MessageSender>().Send(draft)).Message);
        if (source.ChatId != chat)
            await node.Get<MessageEditor>().Edit(person, source.ChatId, source.Id, $"note {count}", TextFormat.Composer);
    }

    /// <summary>A link gets its preview, with no page fetched. Every other one is then removed.</summary>
    private async Task Preview(Person author, Message message)
    {
        var address = $"https://a.example/{++count}";
        await node.Get<MessageEditor>().Edit(author, chat, message.Id, address, TextFormat.Chat);
        await node.Get<LinkPreviews>().Store(message, address, new($"Page {count}", null, "a.example", null));
        if (count % 2 == 0)
            await node.Get<LinkPreviews>().Remove(author, chat, message.Id, position: 0);
    }

    /// <summary>An import brings an old message the first time, and Slack's edit of it after that.</summary>
    private async Task ImportFromSlack()
    {
        using var export = new TestFolder();
        await node.Get<Database>().Run("update chats set source_id = 'CHURN' || id where id = @chat", new { chat });
        Directory.CreateDirectory(export["old"]);
        await File.WriteAllTextAsync(export["channels.json"], $$"""[{"id": "CHURN{{chat}}", "name": "old"}]""");
        await File.WriteAllTextAsync(
            export["old/2020-01-01.json"],
            $$"""[{"user": "UCHURN", "ts": "1", "text": "import {{++count}}", "edited": {"ts": "{{count}}"} }]""");
        await node.Get<Importer>().Run(export.Root);
    }

    /// <summary>Each of these edits the first post of one old millisecond, and adds another to it.</summary>
    private async Task ImportFromMattermost()
    {
        using var export = new TestFolder();
        var id = MattermostIds.Channel("churn", $"old{chat}");
        await node.Get<Database>().Run("update chats set source_id = @id where id = @chat", new { chat, id });
        string Post(string fields) =>
            $$"""{"type": "post", "post": {"team": "churn", "channel": "old{{chat}}", "user": "churn", "create_at": 2000, {{fields}} } }""";
        await File.WriteAllLinesAsync(export["import.jsonl"],
        [
            $$"""{"type": "channel", "channel": {"team": "churn", "name": "old{{chat}}", "type": "O"} }""",
            Post($"\"message\": \"# import {++count}\", \"edit_at\": {count}"), Post($"\"message\": \"- [x] twin {count}\""),
        ]);
        await node.Get<Importer>().Run(export.Root);
    }

    /// <summary>Reactions that come and go within one transaction.</summary>
    private Task<Message[]> Swarm(Message message, Person[] reactors) =>
        Task.WhenAll(reactors.Select(person => node.Get<MessageReactions>().React(person, chat, message.Id, "👍", on: null)));

    private Task ToggleEmoji(Person person) => (hasEmoji = !hasEmoji)
        ? node.Get<CustomEmojis>().Add(person, $"churn{chat}", Samples.Png())
        : node.Get<CustomEmojis>().Remove(person with { IsAdmin = true }, $"churn{chat}");

    /// <summary>Someone comes, writes and is mentioned, and is then removed, erased, merged, or loses their messages.</summary>
    private async Task Visit(Person host, Message target, int ending)
    {
        var visitor = await node.AddPerson($"visitor{chat}.{++count}");
        await node.Get<Members>().Add(host, chat, [visitor]);
        var said = (await node.Get<MessageSender>().Send(new(chat, visitor.Id, "hello"))).Message;
        await node.Get<MessageSender>().Send(new(chat, host.Id, $"welcome @{visitor.Username}", ReplyTo: said.Id));
        await node.Get<MessageReactions>().React(visitor, chat, target.Id, "👍", on: true);
        await (ending switch
        {
            0 => node.Get<PersonEraser>().Erase(host, visitor.Id, withMessages: count % 2 == 0),
            1 => node.Get<Members>().Remove(host, chat, visitor.Id),
            2 when count % 2 == 0 => node.Get<BulkDeleter>().Delete(host, visitor.Id, DeletionPeriod.Hour),
            _ => node.Get<AccountMerger>().Merge(by: null, visitor.Id, host.Id),
        });
    }

    private string Mention() => (count % 7) switch { 0 => "@all", 3 => "@here", _ => $"@{people[count % people.Length].Username}" };
}
