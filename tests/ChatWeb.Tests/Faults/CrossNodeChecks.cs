using ChatWeb.Core.Calls;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Erasure;
using ChatWeb.Core.Inbox;
using ChatWeb.Core.Merging;
using ChatWeb.Core.Moderation;
using ChatWeb.Core.Notifications;
using ChatWeb.Core.Provisioning;
using ChatWeb.Core.Retention;
using ChatWeb.Core.Saved;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Sharing;
using ChatWeb.Core.Teams;
using ChatWeb.Core.Webhooks;

namespace ChatWeb.Tests.Faults;

/// <summary>Makes each kind of change while a fault lasts, and sees it on another node.</summary>
/// <param name="suffix">Keeps the usernames of one fault apart from those of the next.</param>
internal sealed class CrossNodeChecks(Node observer, Client[] clients, int suffix)
{
    public async Task Check()
    {
        await MessageCrossesNodes();
        await MarksCrossNodes();
        await RangesCrossNodes();
        await RolesCrossNodes();
        await LostRightsCrossNodes();
        await ConversationCrossesNodes();
        await CrowdCrossesNodes();
        await WritingCrossesNodes();
        await CatchingUpCrossesNodes();
        await MergeCrossesNodes();
        await RemovalCrossesNodes();
        await LanguageCrossesNodes();
    }

    /// <summary>A change of language shows on another node, in a page and in the partials that it has cached.</summary>
    private async Task LanguageCrossesNodes()
    {
        var uma = await observer.AddPerson($"uma{suffix}");
        var (asUma, notes) = (await observer.ClientOf(uma, clients[1].Url), await observer.Get<ChatCreator>().GetOrCreateDirect(uma, []));
        await Shows(asUma, $"/chats/{notes}", "html[lang=en] nav .row", 1);

        await observer.ChooseLanguage(uma, "ja");
        await Shows(asUma, $"/chats/{notes}", "html[lang=ja] nav .row", 1);
        Assert.Equal([Translations.In("ja", Chat.NotesToSelf)], (await asUma.Get("/inbox")).Texts(".title"));
    }

    /// <summary>An expiry beyond the latest page, a bulk deletion, a block and a deleted group all show on another node.</summary>
    private async Task RemovalCrossesNodes()
    {
        var (ada, otto) = (await observer.Get<People>().Get("ada"), await observer.AddPerson($"otto{suffix}"));
        var (group, direct) = (await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Private, "Old", [otto]),
            await observer.Get<ChatCreator>().GetOrCreateDirect(ada, [otto]));
        var sent = await Task.WhenAll(Enumerable.Range(0, 53).Select(_ => observer.Get<MessageSender>().Send(new(group, otto.Id, "hello"))));
        var older = $"/chats/{group}/messages?before={sent[3].Message.Created}";
        await Shows(clients[1], older, "article", 3);

        await observer.Expire(group, [sent[0].Message]);
        await Shows(clients[1], older, "article", 2);
        await observer.Get<BulkDeleter>().Delete(ada, otto.Id, DeletionPeriod.Hour);
        await Shows(clients[1], older, ".gone", 2);
        await observer.Get<Blocks>().Block(ada.Id, otto);
        await Shows(clients[1], $"/chats/{direct}", ".shut", 1);
        await observer.Get<GroupSettings>().SetArchived(ada, group, on: true);
        await observer.Get<GroupDeleter>().Delete(ada, group, "Old");
        await Shows(clients[1], "/inbox", $"[data-chat='{group}']", 0);
    }

    /// <summary>Two direct chats made one, a name that an admin set, and the end of an account all show on another node.</summary>
    private async Task MergeCrossesNodes()
    {
        var (ada, old, kept) =
            (await observer.Get<People>().Get("ada"), await observer.AddPerson($"old{suffix}"), await observer.AddPerson($"kept{suffix}"));
        var (asOld, chat) = (await observer.ClientOf(old, clients[1].Url), default(ChatId));
        foreach (var person in new[] { old, kept })
        {
            chat = await observer.Get<ChatCreator>().GetOrCreateDirect(person, [ada]);
            await observer.Get<MessageSender>().Send(new(chat, person.Id, "hello"));
        }
        await Shows(clients[1], $"/chats/{chat}", "article[data-message-id]", 1);
        await Shows(asOld, "/", "nav", 1);

        await observer.Get<AccountMerger>().Merge(ada.Id, old.Id, kept.Id);
        await Shows(clients[1], $"/chats/{chat}", "article[data-message-id]", 2);
        await Shows(asOld, "/", "nav", 0);
        await observer.Get<AccountEditor>().Change(ada.Id, kept.Id, new(Name: "Renamed"));
        await Wait.Until(async () => (await clients[1].Get($"/chats/{chat}")).Texts("article[data-message-id] .author") is ["Renamed", ..]);
    }

    /// <summary>In a chat of its own, where no other message can wake the reader.</summary>
    private async Task MessageCrossesNodes()
    {
        var quiet = (await clients[0].Api("POST", "/chats", new { name = "Quiet" })).Is(201).Json.GetProperty("id");
        using var stream = await clients[1].Listen($"?chat={quiet}");
        await stream.Until("ready");
        await clients[0].Get($"/chats/{quiet}");

        (await clients[0].Api("POST", $"/chats/{quiet}/messages", new { content = "across" })).Is(201);

        Assert.Equal(["across"], (await clients[0].Get($"/chats/{quiet}")).Messages);
        await stream.Until("across</p>");
    }

    /// <summary>A late mention, its name in the index, a thread's read mark and a deactivation all show on another node.</summary>
    private async Task MarksCrossNodes()
    {
        var (ada, guest) = (await observer.Get<People>().Get("ada"), await observer.AddPerson($"guest{suffix}", "Young"));
        var (direct, asGuest) =
            (await observer.Get<ChatCreator>().GetOrCreateDirect(ada, [guest]), await observer.ClientOf(guest, clients[1].Url));
        var message = (await observer.Get<MessageSender>().Send(new(direct, ada.Id, "hello"))).Message;
        await observer.Get<ReadMarks>().Read(guest.Id, direct, ReadRange.UpTo(Stamp.Last));
        await Shows(asGuest, "/inbox", ".row:not(.unread)", 1);
        await Shows(clients[1], $"/chats/{direct}", ".absent:not(:has(*))", 1);

        await observer.Get<MessageEditor>().Edit(ada, direct, message.Id, $"hello @{guest.Username}", TextFormat.Chat);
        await Shows(asGuest, "/inbox", ".mentioned", 1);
        await Shows(asGuest, "/search?q=young", "mark", 1);
        await observer.Get<ReadMarks>().ReadThread(guest.Id, direct, message.Id, ReadRange.UpTo(Stamp.Last));
        await Shows(asGuest, "/inbox", ".mentioned", 0);
        await observer.Get<Deactivation>().Set(ada, guest.Id, deactivated: true);
        await Shows(clients[1], $"/chats/{direct}", ".absent bdi", 1);
    }

    /// <summary>A run that is read past an unread message, and a mention in a thread, both show on another node.</summary>
    private async Task RangesCrossNodes()
    {
        var (ada, sam) = (await observer.Get<People>().Get("ada"), await observer.AddPerson($"sam{suffix}"));
        var (group, asSam) =
            (await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Private, "Links", [sam]),
                await observer.ClientOf(sam, clients[1].Url));
        var earlier = (await observer.Get<MessageSender>().Send(new(group, ada.Id, "earlier"))).Message;
        var later = (await observer.Get<MessageSender>().Send(new(group, ada.Id, "later"))).Message;
        await Shows(asSam, "/inbox", ".row[data-unread='2']", 1);

        await observer.Get<ReadMarks>().Read(sam.Id, group, new(later.Created, later.Created, Stamp.Last));
        await Shows(asSam, "/inbox", $".row[data-unread='1'][data-read='{earlier.Created.Value - 1}']", 1);
        await observer.Get<MessageSender>().Send(new(group, ada.Id, $"@{sam.Username}", ReplyTo: later.Id, Placement: Placement.Thread));
        await Shows(asSam, "/inbox", ".row[data-unread='2'] .mentioned", 1);
    }

    /// <summary>A system message, a read-only group, a new role and an erasure all show on another node.</summary>
    private async Task RolesCrossNodes()
    {
        var (ada, kim) = (await observer.Get<People>().Get("ada"), await observer.AddPerson($"kim{suffix}", "Zqueline"));
        var group = await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Private, "News", [kim], hasManagers: true);
        var asKim = await observer.ClientOf(kim, clients[1].Url);
        await observer.Get<MessageSender>().Send(new(group, kim.Id, "hello"));
        await Shows(asKim, $"/chats/{group}", ".shut, .event", 0);

        await observer.Get<GroupSettings>().SetReadOnly(ada, group, on: true);
        await Shows(asKim, $"/chats/{group}", ".shut, .event", 2);
        await observer.Get<Roles>().Set(ada, kim.Id, Role.Guest);
        await Shows(asKim, "/", "[href$=browse]", 0);
        await Shows(clients[1], $"/chats/{group}", ".deleted", 0);
        await observer.Get<PersonEraser>().Erase(ada, kim.Id, withMessages: true);
        await Shows(clients[1], $"/chats/{group}", ".deleted", 1);
        await Shows(asKim, "/", "nav", 0);
    }

    /// <summary>A revoked token and a paused webhook both end on another node.</summary>
    private async Task LostRightsCrossNodes()
    {
        var (ada, pat) = (await observer.Get<People>().Get("ada"), await observer.AddPerson($"pat{suffix}"));
        var (group, asPat) =
            (await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Private, "Builds", [pat]),
                await observer.ClientOf(pat, clients[1].Url));
        var hook = await observer.Get<IncomingWebhooks>().Create(pat, group, "CI");
        (await asPat.Api("GET", "/me")).Is(200);

        await observer.Get<Members>().Remove(ada, group, pat.Id);
        (await asPat.Post($"/hooks/{hook}", ("payload", """{"text": "built"}"""))).Is(403);
        await observer.Get<Core.Auth.TwoFactorAuth>().Reset(ada, pat.Id, keepsTokens: false);
        await Wait.Until(async () => (await asPat.Api("GET", "/me")).Status == 401);
    }

    /// <summary>A thread's reply, a pin, a topic, a new emoji, a favourite and a reminder all show on another node.</summary>
    private async Task ConversationCrossesNodes()
    {
        var (ada, lee) = (await observer.Get<People>().Get("ada"), await observer.AddPerson($"lee{suffix}"));
        var (group, asLee) =
            (await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Private, "Plans", [lee]),
                await observer.ClientOf(lee, clients[1].Url));
        var root = (await observer.Get<MessageSender>().Send(new(group, lee.Id, $":{lee.Username}:"))).Message;
        const string Signs = ".replies, .pin, .topic, .text img, .favourite, .threads, .reminders";
        await Shows(asLee, $"/chats/{group}", $"[data-message-id], {Signs}", 1);

        await observer.Get<MessageSender>().Send(new(group, ada.Id, "inside", ReplyTo: root.Id, Placement: Placement.Thread));
        await observer.Get<PinnedMessages>().Set(ada, group, root.Id, on: true);
        await observer.Get<GroupSettings>().SetTopic(ada, group, "Soon");
        await observer.Get<CustomEmojis>().Add(ada, lee.Username, Samples.Png());
        await observer.Get<ChatListPreferences>().SetFavourite(lee.Id, group, on: true);
        await observer.Get<SavedMessages>().Save(lee.Id, root);
        await observer.Get<Database>().Run("update saved set remind_at = saved where message_id = @Id", new { root.Id });
        await observer.Get<Reminders>().SendDue();
        await Shows(asLee, $"/chats/{group}", Signs, 7);
    }

    /// <summary>A section, a group's emoji, a keyword hit and an undone read mark all show on another node.</summary>
    private async Task CatchingUpCrossesNodes()
    {
        var (ada, noa) = (await observer.Get<People>().Get("ada"), await observer.AddPerson($"noa{suffix}"));
        var group = await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Private, "Alerts", [noa]);
        var asNoa = await observer.ClientOf(noa, clients[1].Url);
        await observer.Get<NotificationPreferences>().SetLevelAndKeywords(noa.Id, NotificationLevel.Mentions, ["outage"]);
        const string Signs = ".run article, .keyword .title, .row .chosen, [data-chats]:not([data-chats='']) .row";
        await Shows(asNoa, "/unread", Signs, 0);

        var message = (await observer.Get<MessageSender>().Send(new(group, ada.Id, "an outage"))).Message;
        await observer.Get<GroupSettings>().SetEmoji(ada, group, "🚨");
        await observer.Get<ChatListLayouts>().Add(noa.Id, "On call", group);
        await Shows(asNoa, "/unread", Signs, 4);
        await observer.Get<ReadMarks>().Read(noa.Id, group, ReadRange.UpTo(Stamp.Last));
        await Shows(asNoa, "/unread", Signs, 2);
        await observer.Get<UnreadRuns>().Restore(noa.Id, new(group, null, message.Created, [], []));
        await Shows(asNoa, "/unread", Signs, 4);
    }

    /// <summary>A newcomer, a gathered read mark and a reaction that its message does not list all show on another node.</summary>
    private async Task CrowdCrossesNodes()
    {
        var ada = await observer.Get<People>().Get("ada");
        var group = await observer.Get<ChatCreator>().CreateGroup(ada, ChatKind.Private, "All hands", []);
        await Shows(clients[1], $"/chats/{group}/details", "#member-list .name", 1);
        var max = await observer.AddPerson($"max{suffix}");
        await observer.Get<Members>().Add(ada, group, [max]);
        await Shows(clients[1], $"/chats/{group}/details", "#member-list .name", 2);

        var asMax = await observer.ClientOf(max, clients[1].Url);
        var message = (await observer.Get<MessageSender>().Send(new(group, ada.Id, "hi"))).Message;
        await observer.Get<Database>().Run("""
            with crowd as (insert into people (username, name) select n || '.' || @Id, 'Crowd' from generate_series(1, 20) n returning id)
            insert into reactions select @Id, '👍', id, @Created from crowd
            """, new { message.Id, message.Created });
        await Shows(asMax, "/inbox", ".row.unread[data-reacted='']", 1);
        await Task.WhenAll(
            observer.Get<ReadMarks>().Read(max.Id, group, ReadRange.UpTo(Stamp.Last)),
            observer.Get<MessageReactions>().React(max, group, message.Id, "👍", on: true));
        await Shows(asMax, "/inbox", $".row:not(.unread)[data-reacted^='{message.Id}-']", 1);
    }

    /// <summary>A scheduled mention of a team, an edit of a shared message and the button for calls all show on another node.</summary>
    private async Task WritingCrossesNodes()
    {
        var (eve, ida) = (await observer.AddPerson($"eve{suffix}", admin: true), await observer.AddPerson($"ida{suffix}"));
        var group = await observer.Get<ChatCreator>().CreateGroup(eve, ChatKind.Private, "Ops", [ida]);
        var asIda = await observer.ClientOf(ida, clients[1].Url);
        var notes = await observer.Get<ChatCreator>().GetOrCreateDirect(eve, []);
        var source = (await observer.Get<MessageSender>().Send(new(notes, eve.Id, "plain"))).Message;
        var share = await observer.Get<MessageSharing>().Share(new(group, eve.Id, ""), notes, source.Id, isWarned: true);
        await observer.Get<MessageSender>().Send(share);
        await observer.Get<CallLinks>().SetPattern(eve, "");
        const string Signs = ".shared-text, .shared-text strong, .team, .mentioned, .has-calls";
        await Shows(asIda, $"/chats/{group}", Signs, 1);

        await observer.Get<TeamEditor>().Replace(eve, $"ops{suffix}", [ida]);
        await observer.Get<ScheduledMessages>().Add(new(group, eve.Id, $"@ops{suffix}"), Stamp.At((await observer.Now()).AddHours(1)));
        await observer.Get<Database>().Run("update scheduled set send_at = 0");
        await observer.Get<MessageEditor>().Edit(eve, notes, source.Id, "**bold**", TextFormat.Composer);
        await observer.Get<CallLinks>().SetPattern(eve, "https://meet.example/{room}");
        await Shows(asIda, $"/chats/{group}", Signs, 5);
    }

    private static Task Shows(Client client, string path, string selector, int count) =>
        Wait.Until(async () => (await client.Get(path)).Texts(selector).Length == count, $"{path} has {count} of {selector}");
}
