using System.Text.RegularExpressions;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Markup;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;

namespace ChatWeb.Pages.Chats.Commands;

/// <summary>A message of only a plus and an emoji, such as +:eyes:, which is a reaction instead.</summary>
internal sealed partial class QuickReaction(Timeline timeline, MessageReactions reactions, EmojiPreferences emojiPreferences)
{
    private const int MaxDeletedSkipped = 50;

    public static string? EmojiIn(string? content) =>
        content?.Trim() is not ['+' or '＋', .. var emoji] ? null
        : Name().IsMatch(emoji) ? emoji.ToLowerInvariant()
        : Emoji.IsGlyph(emoji) ? emoji
        : null;

    /// <summary>Reacts to the message that the draft quotes, or else to the last one of its chat or thread.</summary>
    /// <param name="seen">How far the writer's page had got. What came while the draft was on its way is not what they meant.</param>
    public async Task<Message> React(Person writer, Chat chat, Draft draft, string emoji, Stamp seen)
    {
        var target = draft.ReplyTo is { } id ? await timeline.Get(chat.Id, id) : null;
        if (target is null || (draft.Placement != Placement.Chat && target.ThreadId is null))
        {
            var latest = await timeline.Before(chat, MessageFilter.Of(target?.Id), new(seen.Value + 1), MaxDeletedSkipped);
            target = latest.Messages.LastOrDefault(message => !message.Deleted)
                ?? throw Refusal.Invalid("There is no message to react to.");
        }

        var reacted = await reactions.React(writer, chat.Id, target.Id, emoji, on: true);
        await emojiPreferences.RecordUse(writer.Id, emoji);
        return reacted;
    }

    [GeneratedRegex(@"^:[^\s:]{1,100}:(?::skin-tone-[2-6]:)?$")]
    private static partial Regex Name();
}
