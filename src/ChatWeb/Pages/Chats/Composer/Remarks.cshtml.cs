using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>What only a message's writer is told about it.</summary>
internal sealed record MessageRemarks(Message Message, Unreached Unreached)
{
    public bool IsEmpty => Unreached.IsEmpty;
}

internal sealed class RemarksModel(Timeline timeline, UnreachedMentions unreached, MessageEditor messageEditor) : MessagePage
{
    public MessageRemarks Shown { get; private set; } = null!;

    public async Task OnGet()
    {
        var message = await timeline.Get(Current.Chat, Id);
        Shown = new(message, await unreached.Of(Me, message));
    }

    /// <summary>Adds the people whom the message names to its group.</summary>
    public async Task<IActionResult> OnPost()
    {
        var nonMembers = (await unreached.Of(Me, await timeline.Get(Current.Chat, Id))).NonMembers;
        await messageEditor.AddNonMembers(Me, Current.Chat, Id, nonMembers);
        return Respond(await timeline.Get(Current.Chat, Id));
    }
}
