using ChatWeb.Access;
using ChatWeb.Core.Accounts;
using ChatWeb.Core.Chats;
using ChatWeb.Core.Messages;
using ChatWeb.Core.Primitives;
using ChatWeb.Hosting;
using Microsoft.AspNetCore.Http.HttpResults;

namespace ChatWeb.Api;

internal static class ChatsApi
{
    public static void MapChats(this RouteGroupBuilder api)
    {
        var chats = api.MapGroup("/chats").WithTags("Chats");
        chats.MapGet("", List).WithSummary("All of the caller's chats, newest first");
        chats.MapPost("", Create).OfKind(RouteKind.NewChat).WithSummary("Starts a private group that all its members manage");
        chats.MapGet("/{chatId}", Read)
            .WithSummary("A page of messages: the latest, older ones with 'cursor', or the changes since 'after'");
        chats.MapPut("/{chatId}/topic", SetTopic).WithSummary("Sets a group's topic. An empty one removes it");
        chats.MapPut("/{chatId}/members/{username}", AddMember).WithSummary("Adds a member");
        chats.MapDelete("/{chatId}/members/{username}", RemoveMember).WithSummary("Removes a member");
    }

    public static int Limit(string? text, int otherwise) => text is null
        ? otherwise
        : long.TryParse(text, out var limit) && limit > 0
            ? (int)Math.Min(limit, Timeline.MaxPageSize)
            : throw Refusal.Invalid($"'limit' must be a whole number from 1 to {Timeline.MaxPageSize}.");

    private static async Task<ChatsJson> List(RequestContext current, ChatDescriptions descriptions)
    {
        var chats = (await descriptions.Of(current.Person.Id)).ToLookup(chat => chat.Kind == "direct");
        return new(chats[false], chats[true]);
    }

    private static async Task<Created<ChatJson>> Create(
        NewChat chat, RequestContext current, BasePath basePath, People people, ChatCreator chatCreator, ChatDescriptions descriptions)
    {
        var id = await chatCreator.CreateGroup(
            current.Person, ChatKind.Private, chat.Name, await people.Get(chat.Members ?? [], current.Person));
        return TypedResults.Created($"{basePath}/api/chats/{id}", await descriptions.Of(current.Person.Id, id));
    }

    private static async Task<ChatPageJson> Read(
        string? limit, string? cursor, string? after, string? participants, RequestContext current,
        ChatDirectory directory, ChatDescriptions descriptions, Timeline timeline, Members members)
    {
        if (cursor is not null && after is not null)
            throw Refusal.Invalid("Give 'cursor' to page back or 'after' to follow changes, but not both.");

        // A program has no cookie to say that it just wrote on another node, so the head is read afresh.
        var (size, chat) = (Limit(limit, Timeline.PageSize), await directory.Get(current.Chat));
        var changes = after is null ? null : await timeline.After(chat, Stamp.Parse(after, nameof(after)), size, resetSize: size);
        var window = changes is null
            ? await timeline.Before(chat, MessageFilter.All, cursor is null ? Stamp.Last : Stamp.Parse(cursor, nameof(cursor)), size)
            : changes.Reset;
        var listed = participants switch
        {
            null or "true" => await members.In(chat.Id),
            "false" => [],
            _ => throw Refusal.Invalid("'participants' must be true or false."),
        };

        return new(
            await descriptions.Of(current.Person.Id, chat.Id),
            (window?.Messages ?? changes!.Messages).Select(MessageJson.Of),
            listed.Select(person => new ParticipantJson(person.Id.Value, person.Username, person.Name)),
            new(
                HasMore: changes?.HasMore ?? window!.HasOlder,
                NextCursor: window is { HasOlder: true } ? window.Messages[0].Created.ToString() : null,
                NextAfter: (changes?.Cursor ?? chat.Head).ToString(),
                Reset: changes?.Reset is not null));
    }

    private static async Task<NoContent> SetTopic(NewTopic body, RequestContext current, GroupSettings settings)
    {
        await settings.SetTopic(
            current.Person, current.Chat, body.Topic ?? throw Refusal.Invalid("Give 'topic'. An empty one removes it."));
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> AddMember(string username, RequestContext current, People people, Members members)
    {
        await members.Add(current.Person, current.Chat, [await people.Get(username, current.Person)]);
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> RemoveMember(string username, RequestContext current, People people, Members members)
    {
        await members.Remove(current.Person, current.Chat, (await people.Get(username, current.Person)).Id);
        return TypedResults.NoContent();
    }
}
