using System.Text.Json;
using ChatWeb.Access;
using ChatWeb.Core.Events;
using ChatWeb.Core.Primitives;

namespace ChatWeb.Live;

/// <summary>Wakes the streams that an event concerns. Each heartbeat wakes them all, in case an event was lost.</summary>
internal sealed class StreamHub
{
    private static readonly byte[] Beat = SseEvent.Named("heartbeat");

    private readonly StreamConnections connections;
    private readonly ChatListBroadcaster lists;
    private readonly ChatBroadcaster chatBroadcaster;
    private readonly TypingThrottle typingThrottle;
    private readonly Presence presence;
    private readonly AccessCache access;

    // AccessCache subscribes first, so its entries are invalidated before a stream wakes and reads them.
    public StreamHub(
        AccessCache access, StreamConnections connections, ChatListBroadcaster lists, ChatBroadcaster chatBroadcaster,
        TypingThrottle typingThrottle, Presence presence, EventBus bus)
    {
        (this.access, this.connections, this.lists, this.presence) = (access, connections, lists, presence);
        (this.chatBroadcaster, this.typingThrottle) = (chatBroadcaster, typingThrottle);
        bus.Received += Dispatch;
    }

    public async Task Heartbeat()
    {
        var all = connections.All();
        foreach (var connection in all)
        {
            connection.CatchUp(goal: null);
            connection.RequestAccessCheck();
            connection.Post("heartbeat", 0, Beat);
        }
        await presence.Renew(all.Select(connection => connection.Current.Person));
        lists.Compare(await access.Chats(all.SelectMany(connection => connection.Current.Viewer.Memberships.Keys).ToHashSet()));
    }

    private void Dispatch(DomainEvent @event)
    {
        switch (@event)
        {
            case ChatChanged changed:
                chatBroadcaster.Broadcast(changed);
                break;
            case PersonChanged changed:
                Array.ForEach(connections.Of(changed.Person), connection => connection.RequestAccessCheck());
                break;
            case InstallationChanged:
                Array.ForEach(connections.All(), connection => connection.Wake());
                break;
            case PersonTyping typing when typingThrottle.Allows(typing):
                var notice = SseEvent.Named("typing", JsonSerializer.Serialize(typing, JsonSerializerOptions.Web));
                foreach (var connection in connections.In(typing.Chat).Where(connection => connection.Person != typing.Person))
                    connection.Post("typing", typing.Person.Value, notice);
                break;
            case PeopleOnline present:
                presence.Record(present.People);
                ShowPresenceTo(present.Partners);
                break;
            case PresenceHidden hidden:
                presence.Forget(hidden.Person);
                ShowPresenceTo(hidden.Partners);
                break;
        }
    }

    private void ShowPresenceTo(PersonId[] people)
    {
        foreach (var connection in people.SelectMany(connections.Of))
            connection.RequestAccessCheck();
    }
}
