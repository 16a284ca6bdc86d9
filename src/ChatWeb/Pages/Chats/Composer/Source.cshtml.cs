using ChatWeb.Core.Messages;
using ChatWeb.Pages.Chats.Messages;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Composer;

/// <summary>A message as the composer offers it for an edit.</summary>
internal sealed class SourceModel(Timeline timeline) : MessagePage
{
    public async Task<IActionResult> OnGet() => Content((await timeline.Get(Current.Chat, Id)).ReadForEditing().Source);
}
