using ChatWeb.Core.Bots;
using ChatWeb.Core.Primitives;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats;

/// <summary>The permalink that bots are given for a file. It leads each reader to a message with it in one of their own chats.</summary>
internal sealed class FileLinkModel(BotFiles files) : SitePage
{
    public async Task<IActionResult> OnGet(string fileId) => await files.SharesOf(Me.Id, fileId) is [.., { Message: var message }]
        ? SeeOther($"/chats/{message.ChatId}/messages/{message.Id}")
        : throw Refusal.NotFound("This file was deleted, or is in none of your chats.");
}
