using ChatWeb.Access;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Pins;
using ChatWeb.Core.Polls;
using ChatWeb.Core.Primitives;
using ChatWeb.Core.Reactions;
using ChatWeb.Core.Scheduled;
using ChatWeb.Core.Search;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

internal static class MessagesApi
{
    public static void MapMessages(this RouteGroupBuilder api)
    {
        var messages = api.MapGroup("/chats/{chatId}/messages").WithTags("Messages");
        messages.MapPost("", Send).OfKind(RouteKind.Message)
            .WithSummary("Sends a message, now or at 'sendAt'. Repeating a 'clientId' gives the same message, with 200");
        messages.MapPatch("/{messageId:long}", Edit).OfKind(RouteKind.Edit).WithSummary("Edits one of the caller's messages");
        messages.MapDelete("/{messageId:long}", Delete).WithSummary("Deletes a message, leaving a tombstone");
        messages.MapPut("/{messageId:long}/reactions/{emoji}", React).OfKind(RouteKind.Reaction).WithSummary("Adds a reaction");
        messages.MapDelete("/{messageId:long}/reactions/{emoji}", React).OfKind(RouteKind.Reaction).WithSummary("Takes a reaction back");
        messages.MapPut("/{messageId:long}/pin", Pin).OfKind(RouteKind.Edit).WithSummary("Pins a message");
        messages.MapDelete("/{messageId:long}/pin", Pin).OfKind(RouteKind.Edit).WithSummary("Unpins a message");
        messages.MapPut("/{messageId:long}/votes", Vote).OfKind(RouteKind.Reaction).WithSummary("Replaces the caller's votes in a poll");
        messages.MapPost("/{messageId:long}/poll/close", ClosePoll).WithSummary("Closes one of the caller's polls");
        messages.MapGet("/{messageId:long}/thread", Thread)
            .WithSummary("A page of a message's thread: the latest, or older ones with 'cursor'");
        api.MapGet("/chats/{chatId}/pins", Pinned).WithTags("Messages").WithSummary("A chat's pinned messages, the last pinned first");
        api.MapGet("/search", Search).OfKind(RouteKind.Search).WithTags("Messages")
            .WithSummary("Searches the caller's chats, newest first");
    }

    public static Results<Created<MessageJson>, Ok<MessageJson>> Respond(SendResult sent) => sent.IsRepeat
        ? TypedResults.Ok(MessageJson.Of(sent.Message))
        : TypedResults.Created((string?)null, MessageJson.Of(sent.Message));

    private static async Task<Results<Created<MessageJson>, Ok<MessageJson>, Accepted<ScheduledJson>>> Send(
        NewMessage message, RequestContext current, MessageSender messageSender, ScheduledMessages scheduled)
    {
        var draft = new Draft(
            current.Chat, current.Person.Id, message.Content, message.ClientId, message.ReplyTo is { } parent ? new(parent) : null,
            MessageJson.FormatNamed(message.Format), Placements.Of(message.InThread == true, message.AlsoInChat == true));
        var poll = message.Poll?.Parse();
        if (message.SendAt is not null)
        {
            var waiting = await scheduled.Add(draft, Stamp.Parse(message.SendAt, "sendAt"), poll);
            return TypedResults.Accepted((string?)null, ScheduledJson.Of(waiting));
        }

        var (sent, isRepeat) = await messageSender.Send(poll?.AddTo(draft) ?? draft);
        return isRepeat ? TypedResults.Ok(MessageJson.Of(sent)) : TypedResults.Created((string?)null, MessageJson.Of(sent));
    }

    private static async Task<NoContent> Vote(long messageId, NewVotes chosen, RequestContext current, PollVotes votes)
    {
        var options = chosen.Options ?? throw Refusal.Invalid("'options' must be a list of indexes.");
        await votes.Replace(current.Person, current.Chat, new(messageId), options);
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> ClosePoll(long messageId, RequestContext current, PollVotes votes)
    {
        await votes.Close(current.Person, current.Chat, new(messageId));
        return TypedResults.NoContent();
    }

    private static async Task<MessageJson> Edit(
        long messageId, NewContent edit, RequestContext current, MessageEditor messageEditor, Timeline timeline)
    {
        await messageEditor.Edit(current.Person, current.Chat, new(messageId), edit.Content, MessageJson.FormatNamed(edit.Format));
        return MessageJson.Of(await timeline.Get(current.Chat, new(messageId)));
    }

    private static async Task<NoContent> Delete(long messageId, RequestContext current, MessageEditor messageEditor)
    {
        await messageEditor.Delete(current.Person, current.Chat, new(messageId));
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> React(
        long messageId, string emoji, HttpRequest request, RequestContext current, MessageReactions reactions)
    {
        await reactions.React(current.Person, current.Chat, new(messageId), emoji, on: HttpMethods.IsPut(request.Method));
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> Pin(long messageId, HttpRequest request, RequestContext current, PinnedMessages pins)
    {
        await pins.Set(current.Person, current.Chat, new(messageId), HttpMethods.IsPut(request.Method));
        return TypedResults.NoContent();
    }

    private static async Task<PinsJson> Pinned(RequestContext current, PinnedMessages pins) =>
        new((await pins.In(current.Chat)).Select(MessageJson.Of));

    private static async Task<SearchJson> Thread(
        long messageId, string? cursor, string? limit, RequestContext current, ChatDirectory directory, Timeline timeline)
    {
        var (root, chat) = ((await timeline.Get(current.Chat, new(messageId))).Root, await directory.Get(current.Chat));
        var before = cursor is null ? Stamp.Last : Stamp.Parse(cursor, nameof(cursor));
        var window = await timeline.Before(chat, MessageFilter.Of(root), before, ChatsApi.Limit(limit, Timeline.PageSize));
        var next = window.HasOlder ? $"{window.Messages[0].Created}" : null;
        return new(window.Messages.Select(MessageJson.Of), new(window.HasOlder, next, $"{chat.Head}", Reset: false));
    }

    private static async Task<SearchJson> Search(
        string? q, string? chat, string? cursor, string? limit, HttpRequest request, RequestContext current, SearchParser parser,
        MessageSearch search)
    {
        ChatId? within = string.IsNullOrEmpty(chat)
            ? null
            : long.TryParse(chat, out var id) ? new(id) : throw Refusal.Invalid("'chat' must be the id of a chat.");
        var query = await parser.Parse(current.Person, q, current.ZoneOf(request));
        query = !query.IsEmpty && within is { } only ? query with { Chats = [only] } : query;
        var (messages, next, stoppedAt) = await search.Search(
            current.Person.Id, query, cursor, ChatsApi.Limit(limit, Timeline.PageSize), request.HttpContext.RequestAborted);
        return new(messages.Select(MessageJson.Of), new(next is not null, next, NextAfter: null, Reset: false), stoppedAt?.Iso);
    }
}
