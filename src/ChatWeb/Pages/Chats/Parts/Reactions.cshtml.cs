using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Emojis;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;
using ChatWeb.Http;
using ChatWeb.Pages.Chats.Messages;
using Htmx;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Parts;

[AllowNonMemberReads]
internal sealed class ReactionsModel(
    MessageReactions reactions, Timeline timeline, People people, EmojiPreferences emojiPreferences) : MessagePage
{
    public const int MaxNames = 200;

    public Message Message { get; private set; } = null!;

    public Dictionary<PersonId, string> Names { get; private set; } = [];

    public async Task OnGet()
    {
        Message = await timeline.Get(Current.Chat, Id);
        var named = await people.Get(Message.Reactions.SelectMany(reaction => reaction.People.Take(MaxNames)).Distinct());
        Names = named.ToDictionary(person => person.Id, person => person.Name);
    }

    [RouteKind(RouteKind.Reaction)]
    public async Task<IActionResult> OnPost()
    {
        var emoji = Request.Field("find") is { } find ? (await emojiPreferences.For(Me.Id)).Best(find) : Request.Field("emoji");
        bool? on = bool.TryParse(Request.Field("on"), out var given) ? given : null;
        var message = await reactions.React(Me, Current.Chat, Id, emoji, on);
        if (on != false)
        {
            await emojiPreferences.RecordUse(Me.Id, emoji!);
            Response.Htmx(headers => headers.WithTrigger("reacted"));
        }
        return Respond(message);
    }
}
