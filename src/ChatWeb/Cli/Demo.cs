using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Data;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Files;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Pins;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Profiles;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Saved;

namespace ChatWeb.Cli;

/// <summary>Sample accounts and a few days of their chats, for a first look.</summary>
internal sealed class Demo(
    Database database, People people, Onboarding onboarding, GroupAssignments assignments, ProfileEditor profiles, ChatCreator chatCreator,
    MessageSender messageSender, MessageReactions reactions, Uploads uploads, CustomEmojis emojis, PinnedMessages pins, SavedMessages saved,
    ChatListPreferences listPreferences, ReadMarks readMarks)
{
    private readonly List<(MessageId Id, TimeSpan Age)> ages = [];

    /// <returns>What to tell the person at the terminal.</returns>
    public async Task<string> Fill()
    {
        if (await people.Any())
            return "This installation already has people, so --demo added nothing.";

        var password = Secret.New()[..12];
        var ada = await onboarding.Add((await NewPerson.Parse("ada", "Ada Okafor", password)) with { Role = Role.Admin });
        var gael = await onboarding.Add(await NewPerson.Parse("gael", "Gaël Marchand", password));
        var mei = await onboarding.Add(await NewPerson.Parse("mei", "Mei Tanaka", password));
        await profiles.SetTitleAndZone(ada.Id, "Release manager", "Africa/Lagos");
        await profiles.SetTitleAndZone(gael.Id, "Backend engineer", "Europe/Paris");
        await profiles.SetTitleAndZone(mei.Id, "Designer", "Asia/Tokyo");
        await profiles.SetStatus(mei.Id, "🎧 Heads down until the release", length: null);
        await profiles.SetPicture(mei.Id, DemoPictures.Sunrise());
        await emojis.Add(gael, "ship-it", DemoPictures.Boat());

        var release = await Release(ada, gael, mei);
        await General(ada, gael, mei);
        await Design(ada, mei);
        await Say(0.4, await chatCreator.GetOrCreateDirect(gael, [ada]), gael, "Ten minutes after lunch?");
        await Say(
            50, await chatCreator.CreateGroup(gael, ChatKind.Open, "Running club", [mei]), gael, "Saturday at eight, by the river? 🏃");

        await Backdate();
        await readMarks.Read(ada.Id, release, ReadRange.UpTo(Stamp.Last));
        await listPreferences.SetFavourite(ada.Id, release, on: true);
        return $"Demo sign-ins: ada (an admin), gael and mei, each with the password {password}";
    }

    private async Task<ChatId> Release(Person ada, Person gael, Person mei)
    {
        var chat = await chatCreator.CreateGroup(ada, ChatKind.Open, "Release 2.4", [gael, mei]);
        var plan = await Say(52, chat, ada, "The plan:\n1. freeze the strings\n2. put the candidate on staging\n3. tag it");
        await pins.Set(ada, chat, plan.Id, on: true);
        var list = await Say(
            27, chat, mei, "Two things are left:\n- the invoice export drops the last row\n- the Japanese strings need a pass");
        await Say(26.5, chat, gael, "I can take the export. Does it happen on every page?", list);
        await Say(26.4, chat, mei, "Only on a full one, of 500 rows.", list);
        await Say(26, chat, ada, "Then it is the paging. I will ask support for a sample.", list);
        var fix = await Say(
            2, chat, gael,
            "Found it. The page size was off by one:\n```sql\nselect * from invoices where id > $1 order by id limit 501\n```");
        foreach (var (person, emoji) in new[] { (ada, "🎉"), (mei, "🎉"), (mei, ":ship-it:") })
            await reactions.React(person, chat, fix.Id, emoji, on: true);
        await saved.Save(ada.Id, fix);
        await Say(1.9, chat, gael, "The fix is on staging, with a test for a full page.", list);
        await Say(1, chat, mei, "Strings are done too. @ada it is all yours.");
        await Say(0.2, chat, ada, "Tagging it now.");
        await database.Run("update chats set topic = 'Ships this week. Blockers only, please.' where id = @chat", new { chat });
        return chat;
    }

    private async Task General(Person ada, Person gael, Person mei)
    {
        var chat = await chatCreator.CreateGroup(ada, ChatKind.Open, "General", [gael, mei], hasManagers: true);
        await assignments.SetForNewcomers(ada, chat, on: true);
        await Say(75, chat, ada, "Welcome! Stars make **bold**, a colon finds emoji, and Ctrl+K finds chats. The work is in #release-2.4.");
        await Say(3, chat, mei, "Lunch at the noodle place at half past twelve?");
        await Say(2.9, chat, gael, "🍜 👍");
    }

    private async Task Design(Person ada, Person mei)
    {
        var chat = await chatCreator.CreateGroup(mei, ChatKind.Private, "Design review", [ada], hasManagers: true);
        var files = await Task.WhenAll(new[] { ("no-invoices.png", "#2b59c6", 3), ("no-results.png", "#1a7f43", 6) }.Select(sketch =>
            uploads.Save(sketch.Item1, new MemoryStream(DemoPictures.Sketch(sketch.Item2, sketch.Item3)))));
        await Say(28, new(chat, mei.Id, "The new empty states. I kept them to one sentence and one button.") { Files = files });
        await Say(27.9, chat, mei, "Thoughts?");
    }

    private Task<Message> Say(double hoursAgo, ChatId chat, Person sender, string content, Message? thread = null) => Say(
        hoursAgo,
        new(chat, sender.Id, content, ReplyTo: thread?.Id, Placement: Placements.Of(inThread: thread is not null, alsoInChat: false)));

    private async Task<Message> Say(double hoursAgo, Draft draft)
    {
        var (message, _) = await messageSender.Send(draft);
        ages.Add((message.Id, TimeSpan.FromHours(hoursAgo)));
        return message;
    }

    /// <summary>Nobody can have seen the messages yet, so their stamps can still be moved.</summary>
    private Task Backdate() => database.InTransaction(async transaction =>
    {
        await transaction.Run("""
            update messages m set created = created - age from unnest(@ids, @ages) n (id, age) where m.id = n.id;
            update mentions n set created = m.created from messages m where m.id = n.message_id;
            update files f set created = m.created from messages m where m.id = f.message_id;
            update members me
                set read = coalesce((select max(created) from messages where chat_id = me.chat_id and sender_id = person_id), 0);
            update thread_marks t set latest = (select max(created) from messages where thread_id = t.thread_id),
                read = coalesce((select max(created) from messages where thread_id = t.thread_id and sender_id = person_id), 0)
            """,
            new { ids = ages.Select(each => each.Id).Numbers(), ages = ages.Select(each => (long)each.Age.TotalMicroseconds).ToArray() });
        await ChatClock.WithLocks(transaction, await transaction.List<ChatId>("select id from chats"), clock => clock.RaiseFloor());
    });
}
