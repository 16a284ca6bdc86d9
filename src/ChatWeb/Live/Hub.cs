using System.Text.Json;
using ChatWeb.Access;
using ChatWeb.Core;

namespace ChatWeb.Live;

/// <summary>Wakes the readers that a piece of news concerns, and on each heartbeat wakes them all in case news was lost.</summary>
internal sealed class Hub
{
    private static readonly byte[] Beat = ServerEvent.Named("heartbeat");

    private readonly Readers readers;
    private readonly ChatListUpdates lists;
    private readonly ChatRounds rounds;
    private readonly Typists typists;
    private readonly Presence presence;
    private readonly AccessCache access;

    // AccessCache is built first, so it has forgotten by the time a reader wakes and asks it.
    public Hub(
        AccessCache access, Readers readers, ChatListUpdates lists, ChatRounds rounds, Typists typists, Presence presence,
        EventBus bus)
    {
        (this.access, this.readers, this.lists, this.presence) = (access, readers, lists, presence);
        (this.rounds, this.typists) = (rounds, typists);
        bus.Received += Pass;
    }

    public async Task Heartbeat()
    {
        var all = readers.All();
        foreach (var reader in all)
        {
            reader.CatchUp(goal: null);
            reader.AskToCheck();
            reader.Post("heartbeat", 0, Beat);
        }
        await presence.Renew(all.Select(reader => reader.Person));
        lists.Compare(await access.Chats(all.SelectMany(reader => reader.Visit.Viewer.Memberships.Keys).ToHashSet()));
    }

    private void Pass(DomainEvent @event)
    {
        switch (@event)
        {
            case ChatChanged changed:
                rounds.Follow(changed);
                break;
            case PersonChanged changed:
                Array.ForEach(readers.Of(changed.Person), reader => reader.AskToCheck());
                break;
            case InstallationChanged:
                Array.ForEach(readers.All(), reader => reader.Wake());
                break;
            case PersonTyping typing when typists.Admit(typing):
                var notice = ServerEvent.Named("typing", JsonSerializer.Serialize(typing, JsonSerializerOptions.Web));
                foreach (var reader in readers.In(typing.Chat).Where(reader => reader.Person != typing.Person))
                    reader.Post("typing", typing.Person.Value, notice);
                break;
            case PeopleOnline present:
                presence.Note(present.People);
                foreach (var reader in present.Partners.SelectMany(readers.Of))
                    reader.AskToCheck();
                break;
        }
    }
}
