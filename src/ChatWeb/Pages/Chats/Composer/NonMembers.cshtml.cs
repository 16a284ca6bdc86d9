using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>The people whom a message names, but who are not in its group.</summary>
internal sealed class NonMembersModel(Timeline timeline, Mentions mentions, MessageEditor messageEditor) : MessagePage
{
    public MessageWithNonMembers Shown { get; private set; } = null!;

    public async Task OnGet()
    {
        var message = await timeline.Get(Current.Chat, Id);
        Shown = new(message, await mentions.NonMembers(Me, message));
    }

    public async Task<IActionResult> OnPost()
    {
        await messageEditor.AddNonMembers(Me, Current.Chat, Id, await mentions.NonMembers(Me, await timeline.Get(Current.Chat, Id)));
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
