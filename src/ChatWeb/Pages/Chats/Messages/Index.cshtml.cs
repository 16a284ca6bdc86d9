using ChatWeb.Access;
using ChatWeb.Caching;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Bots;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Chats.Unread;
using ChatWeb.Core.Files;
using ChatWeb.Core.Localization;
using ChatWeb.Core.Messages;
using ChatWeb.Http;
using ChatWeb.Live;
using ChatWeb.Pages.Chats.Commands;
using ChatWeb.Pages.Chats.Composer;
using ChatWeb.Rendering;
using Microsoft.AspNetCore.Mvc;

namespace ChatWeb.Pages.Chats.Messages;

/// <summary>A chat's messages. GET returns a window or the changes after a stamp, and POST sends a message.</summary>
[OutputCached<MessagesPolicy>]
[AllowNonMemberReads]
internal sealed partial class MessagesModel(
    AccessCache access, PageTimeline pageTimeline, ChangeRenderer changes, MessageSender messageSender, Uploads uploads,
    IncomingFiles incoming, CommandRuns botCommands, SlashCommands ofBots, BuiltInCommands builtIn, QuickReaction quickReaction,
    ComposedMessages composed, ReadMarks marks, ChatDirectory directory) : WritingPage(composed)
{
    public MessageWindow Window { get; private set; } = null!;

    private bool HasFiles => HttpContext.Features.Get<IncomingForm>()?.HadFile == true;

    public async Task<IActionResult> OnGet()
    {
        var chat = await access.Chat(Request);
        if (Request.Stamp("after") is { } after)
        {
            var page = await changes.ToHead(chat, after, Current.Language);
            await DeflatedFragment.Send(HttpContext, page.Fragment);
            return new EmptyResult();
        }
        Window = await WindowQuery.Of(Request).Read(pageTimeline, chat);
        return Page();
    }

    [RouteKind(RouteKind.Message)]
    public async Task<IActionResult> OnPost()
    {
        var change = (Draft draft) => draft;
        if (IsInteractive)
        {
            if (!IsFromOpenChat && !HasFiles && string.IsNullOrWhiteSpace(Request.Field("content")))
                return await StayInChat();
            if (!HasFiles && (await AsBotCommand() ?? await AsReaction()) is { } answer)
                return answer;
            switch (await AsBuiltInCommand())
            {
                case TellWriter told:
                    return Tell(told);
                case OpenPage page:
                    return IsFromOpenChat ? Partial("/Pages/Chats/Commands/_Open.cshtml", page) : SeeOther(page.Path);
                case SendMessage send:
                    change = send.Change;
                    break;
            }
        }

        var (message, _) = await incoming.Send(
            HttpContext, Me.Id, Current.Chat, async files => await messageSender.Send(await Prepare(change(await ReadDraft(files)))));
        if (message.ChatId != Current.Chat)
        {
            var title = (await directory.Heading(Me.Id, message.ChatId, counts: false)).Title;
            return Tell(new($"Sent to {title}.") { Link = (Phrase.WithContext("verb", "Open"), $"/chats/{message.ChatId}") });
        }
        await MarkEarlierMessagesRead(message);
        return await RespondToWriter(message, message.Placement == Placement.Chat ? "" : $"/threads/{message.Root}");
    }

    /// <summary>Without script, the page cannot stop an empty send, since a file alone is a message too.</summary>
    private async Task<IActionResult> StayInChat() => await ReadDraft([]) is { Placement: not Placement.Chat, ReplyTo: { } parent }
        ? GoBackOr($"/chats/{Current.Chat}/threads/{parent}")
        : GoBackOr($"/chats/{Current.Chat}");

    /// <summary>Sending a message marks the earlier ones as read. With script, the page does that itself.</summary>
    private Task MarkEarlierMessagesRead(Message written)
    {
        if (!long.TryParse(Request.Field("readThrough") ?? Request.Field("page"), out var head))
            return Task.CompletedTask;
        var range = ReadRange.Skipping(new(head));
        return written.Placement == Placement.Chat
            ? marks.Read(Me.Id, Current.Chat, range)
            : marks.ReadThread(Me.Id, Current.Chat, written.Root, range);
    }

    /// <summary>Without script, the same text from the same page is the same message, so a double click sends once.</summary>
    private async Task<Draft> ReadDraft(StoredFile[] files)
    {
        var draft = Request.Draft(Current.Chat, Me.Id, files);
        if (draft.ClientId is not null || Request.Field("page") is not { } page)
            return draft;
        var attached = await Task.WhenAll(draft.Files.Select(async file => $"{file.Name} {await uploads.Checksum(file)}"));
        return draft with { ClientId = Secret.Hash($"{page} {draft.ReplyTo} {string.Join(' ', attached)} {draft.Content}")[..24] };
    }
}
