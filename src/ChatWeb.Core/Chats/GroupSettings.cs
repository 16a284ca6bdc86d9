using ChatWeb.Core.Accounts;
using ChatWeb.Core.Auditing;
using ChatWeb.Core.Data;
using ChatWeb.Core.Pictures;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Text;

namespace ChatWeb.Core.Chats;

/// <summary>Runs in the transaction that makes a group private, to take its text out of other chats.</summary>
internal delegate Task MadePrivateHandler(Transaction transaction, ChatClock clock);

/// <summary>The group settings that managers can change.</summary>
internal sealed class GroupSettings(Database database, MadePrivateHandler madePrivate)
{
    private const int PictureSide = 128;

    public Task Rename(Person manager, ChatId chat, string? input)
    {
        var name = UserInput.Name(input, "A chat's name");
        return Change(manager, chat, group => new("name", name, AuditAction.Renamed, new { from = group.Name, to = name })
        {
            Then = transaction => OpenGroupNames.Claim(transaction, chat, mustBeFree: true),
        });
    }

    public Task SetTopic(Person manager, ChatId chat, string? input)
    {
        var topic = UserInput.Line(input, "A topic", Limits.MaxTopicLength);
        return Change(manager, chat, _ => new("topic", topic, AuditAction.TopicSet));
    }

    /// <param name="emoji">Empty for none. It takes the place of a picture.</param>
    public Task SetEmoji(Person manager, ChatId chat, string emoji) => SetIcon(manager, chat, emoji, null);

    public async Task SetPicture(Person manager, ChatId chat, byte[] bytes) =>
        await SetIcon(manager, chat, "", (await SmallPicture.Square(bytes, PictureSide) ?? throw SmallPicture.Unreadable()).Webp);

    public Task SetArchived(Person manager, ChatId chat, bool on) =>
        Change(manager, chat, _ => new("archived", on, on ? AuditAction.Archived : AuditAction.Unarchived));

    public Task SetReadOnly(Person manager, ChatId chat, bool on) => Change(manager, chat, group => on && !group.HasManagers
        ? throw Refusal.Conflict("All members manage this group, so all can write in it. Give it a manager first.")
        : new("is_read_only", on, on ? AuditAction.MadeReadOnly : AuditAction.MadeWritable));

    public Task SetOnlyManagersMentionAll(Person manager, ChatId chat, bool on) => Change(manager, chat, group => on && !group.HasManagers
        ? throw Refusal.Conflict("All members manage this group, so all can use @all in it. Give it a manager first.")
        : new("only_managers_mention_all", on, on ? AuditAction.MentionAllLeftToManagers : AuditAction.MentionAllOpenedToMembers));

    /// <summary>Cannot be undone, because later messages are written for members only.</summary>
    public Task MakePrivate(Person manager, ChatId chat) => Change(manager, chat, group =>
    {
        Managers.EnsureMayRestrict(manager, group);
        return new("kind", nameof(ChatKind.Private), AuditAction.MadePrivate) { RevokesAccess = true };
    });

    private Task SetIcon(Person manager, ChatId chat, string emoji, byte[]? picture) =>
        Managers.Change(database, chat, manager.Id, async (transaction, clock) =>
        {
            clock.Chat.EnsureGroup("A direct chat has no picture of its own.");
            var before = await transaction.Find<byte[]>("select picture from group_pictures where chat_id = @chat", new { chat });
            if (clock.Chat.Emoji == emoji && before.AsSpan().SequenceEqual(picture))
                return;
            await clock.AddSystemMessage(transaction, AuditAction.IconSet, manager.Id);
            await transaction.Run("""
                delete from group_pictures where chat_id = @chat;
                insert into group_pictures select @chat, @picture where @picture::bytea is not null;
                update chats set emoji = @emoji, pictured = case when @picture::bytea is not null then @Head end where id = @chat
                """, new { chat, emoji, picture, clock.Chat.Head });
        });

    /// <param name="decide">Receives the group's current state, read under its lock.</param>
    private Task Change(Person manager, ChatId chat, Func<Chat, Setting> decide) =>
        Managers.Change(database, chat, manager.Id, async (transaction, clock) =>
        {
            clock.Chat.EnsureGroup("A direct chat has no topic, and cannot be renamed, archived or restricted. You can mute it.");
            var setting = decide(clock.Chat);
            var update = $"update chats set {setting.Column} = @Value where id = @chat and {setting.Column} <> @Value";
            if (await transaction.Run(update, new { chat, setting.Value }) > 0)
            {
                await setting.Then(transaction);
                await clock.AddSystemMessage(transaction, setting.Action, manager.Id, args: setting.Args);
            }
            if (!setting.RevokesAccess)
                return;
            await madePrivate(transaction, clock);
            await Installation.BumpRevocations(transaction);
        });

    private sealed record Setting(string Column, object Value, AuditAction Action, object? Args = null)
    {
        public bool RevokesAccess { get; init; }

        /// <summary>Runs once the column has changed, and may still refuse.</summary>
        public Func<Transaction, Task> Then { get; init; } = _ => Task.CompletedTask;
    }
}
